import { openBridge, webSerial, type WebSerialPort } from '@dotglass/bridge';
import { type Bitmap, Display, type Input, type Module } from '@dotglass/core';
import { element } from './element.js';

interface Events {
  onInput(input: Input): void;
  onError(message: string): void;
}

const { serial } = navigator as { serial?: { requestPort(): Promise<WebSerialPort> } };

/** The Connect button: a real panel on an Arduino shows what the emulated one does. */
export class Board {
  private readonly button = element<HTMLButtonElement>('connect');
  private display: Display | undefined;
  private picture: Bitmap | undefined;
  private isFailing = false;

  constructor(
    private readonly moduleNow: () => Module,
    private readonly events: Events,
  ) {
    this.button.addEventListener('click', () => void this.toggle());
  }

  show(picture: Bitmap): void {
    this.picture = picture;
    this.display?.show(picture).then(
      () => (this.isFailing = false),
      (error: unknown) => this.report(error),
    );
  }

  /** Another module has other pins, so choosing one lets the panel go. */
  async disconnect(): Promise<void> {
    const { display } = this;
    this.display = undefined;
    this.button.textContent = 'Connect';
    await display?.close().catch(() => {});
  }

  private async toggle(): Promise<void> {
    if (this.display) return this.disconnect();
    if (!serial)
      return this.events.onError(
        'This browser has no Web Serial. Use Chrome or Edge, on localhost or over HTTPS.',
      );
    this.button.disabled = true;
    this.isFailing = false;
    try {
      await this.connect(await serial.requestPort());
    } catch (error) {
      // The user closed the list of ports.
      if ((error as Error).name !== 'NotFoundError') this.report(error);
    } finally {
      this.button.disabled = false;
    }
  }

  private async connect(port: WebSerialPort): Promise<void> {
    const bus = await openBridge({ port: webSerial(port) });
    const module = this.moduleNow();
    bus.listen((input) => this.events.onInput(input));
    this.display = await Display.open({ module, bus, onError: (error) => this.report(error) });
    this.button.textContent = 'Disconnect';
    if (module.id !== this.moduleNow().id) await this.disconnect();
    else if (this.picture) this.show(this.picture);
  }

  private report(error: unknown): void {
    if (!this.isFailing) this.events.onError((error as Error).message);
    this.isFailing = true;
  }
}
