/** An output that must not stay on when the program is gone. */
export interface Guarded {
  /** Turns it off for good. */
  close(): void;
  /** Turns it off while the program is stopped, and returns a function that puts it back. */
  pause(): () => void;
}

/** The signals that end a program unless it handles them, and the one that stops it. Node's `exit` event covers none. */
const SIGNALS = [
  'SIGHUP',
  'SIGINT',
  'SIGQUIT',
  'SIGTERM',
  'SIGUSR2',
  'SIGALRM',
  'SIGXCPU',
  'SIGTSTP',
] as const;

const guarded = new Set<Guarded>();

function attempt<T>(act: () => T): T | undefined {
  try {
    return act();
  } catch (error) {
    // One output that fails must not keep the others on.
    console.error(error);
    return undefined;
  }
}

function closeAll(): void {
  for (const output of guarded) attempt(() => output.close());
}

function listen(signal: NodeJS.Signals): void {
  if (guarded.size > 0 && !process.listeners(signal).includes(onSignal))
    process.prependListener(signal, onSignal);
}

function onSignal(signal: NodeJS.Signals): void {
  const isHandled = process.listenerCount(signal) > 1;
  process.off(signal, onSignal);
  if (isHandled) return standAside(signal);
  if (signal !== 'SIGTSTP') closeAll();
  const resumes = [...guarded].map((output) => attempt(() => output.pause()));
  // With no listener left, this does what the signal would have done. It returns only after a stop has ended.
  process.kill(process.pid, signal);
  for (const resume of resumes) if (resume) attempt(resume);
  listen(signal);
}

/**
 * The program decides what this signal means. Some handlers act only if they are alone, and then remove themselves
 * and send the signal again. So ours is absent while they run, and is back as soon as one leaves.
 */
function standAside(signal: NodeJS.Signals): void {
  const comeBack = (event: string | symbol = signal): void => {
    if (event !== signal) return;
    process.off('removeListener', comeBack);
    listen(signal);
  };
  process.on('removeListener', comeBack);
  process.nextTick(comeBack);
}

/** Closes an output on every exit that a process can see, until the returned function is called. */
export function guard(output: Guarded): () => void {
  if (guarded.size === 0) process.on('exit', closeAll);
  guarded.add(output);
  SIGNALS.forEach((signal) => listen(signal));
  return () => {
    if (!guarded.delete(output) || guarded.size > 0) return;
    process.off('exit', closeAll);
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
}
