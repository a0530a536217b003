export { Batch, type BusCosts } from './batch.js';
export { isWrite, makeStep, Step, stepKind, stepValue } from './step.js';
export type { Bus, Connection, Driver, DriverContext, Look, Module, Profile } from './contracts.js';
export { type Emulate, Emulator, type Instruction } from './emulator.js';
export { pagedLayout, type RamLayout, wholeFrameWrites } from './layout.js';
export { RamAges } from './plan/ages.js';
export { GhostBudget, keepBands, STILL_DOTS } from './plan/ghosts.js';
export { type PagedChip, PagePlanner } from './plan/page-planner.js';
export { type CellGrid, RunPlanner } from './plan/run-planner.js';
export { overrideProfile, type Overrides, plainLook, timingLike } from './profile.js';
export { decodeText } from './text-file.js';
export { readTrace, type Trace, type TraceHeader, type TraceLine } from './trace/read.js';
export { TraceWriter } from './trace/write.js';
export type { HostCosts } from './wire/costs.js';
export { Decoder, type Fault, type FaultName } from './wire/decoder.js';
export type { Protocol, Signal } from './wire/protocol.js';
export { isNameOf } from './wire/signals.js';
export {
  isSerial,
  type ParallelTiming,
  type ParallelWiring,
  type SerialTiming,
  type SerialWiring,
  type StatusRule,
  type Wiring,
} from './wire/wiring.js';
export { createWire, dataLines, idleLevels, protocolOf, wireCosts } from './wire/protocols.js';
export { Line, pause, type Port, pulseReset, type Wire } from './wire/port.js';
export { runReading } from './reading.js';
