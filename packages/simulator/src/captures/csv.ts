import { type LineReader, MOST_CHANNELS, nanosIn, periodOf, type Sink } from './sink.js';

type Fail = (cause: string) => never;

const TIME_COLUMN = /^(time\b.*|timestamp|samples?|\w*seconds)$/i;
const SIGROK_COMMENT = /^(; ?[a-z]|META )/i;
/** Only above the table: among the rows, a "#" is a spreadsheet's error. */
const PREAMBLE = /^"?(; |#|sep=)/i;

/** Reads Saleae's CSV, which has a row for each change, and sigrok's, which has one for each sample. */
export class CsvReader implements LineReader {
  private separator = ',';
  private masks: readonly number[] | undefined;
  /** The channels that a comment lists. */
  private listed: string[] | undefined;
  private periodNanos = NaN;
  /** Where the time is, and the nanoseconds to one of its units. Without it, each row is a sample. */
  private timeColumn: { readonly index: number; readonly unitNanos: number } | undefined;
  private rows = 0;
  private time = -Infinity;

  constructor(private readonly sink: Sink) {}

  line(text: string, fail: Fail): void {
    if (!/[^\s,;"]/.test(text)) return;
    if (SIGROK_COMMENT.test(text) || (!this.masks && PREAMBLE.test(text))) return this.comment(text);
    if (this.masks) this.row(this.fieldsOf(text), this.masks, fail);
    else this.header(text, fail);
  }

  end(fail: Fail): void {
    if (this.rows === 0) fail('the CSV has no samples');
  }

  private fieldsOf(text: string): string[] {
    return (text.includes('"') ? text.replaceAll('"', '') : text).split(this.separator);
  }

  private comment(text: string): void {
    const [, key = '', value = ''] = /(channels|samplerate)[^:]*:(.*)/i.exec(text) ?? [];
    if (/channels/i.test(key)) this.listed = value.split(',').map((name) => name.trim());
    if (!/samplerate/i.test(key)) return;
    this.periodNanos = periodOf(value);
    this.sink.period(this.periodNanos);
  }

  private header(text: string, fail: Fail): void {
    this.separator = ['\t', ';', '|'].find((mark) => text.includes(mark)) ?? ',';
    const fields = this.fieldsOf(text).map((field) => field.trim());
    // A title above the table has one field.
    if (fields.filter(Boolean).length < 2) return;
    while (fields.at(-1) === '') fields.pop();
    if (fields.length > MOST_CHANNELS) fail(`a capture may have at most ${MOST_CHANNELS} channels`);
    const isData = fields.every((field) => /^[01]$/.test(field));
    const index = fields.findIndex((field) => TIME_COLUMN.test(field));
    if (index >= 0) {
      const [title] = fields.splice(index, 1);
      this.timeColumn = { index, unitNanos: this.unitOf(title) };
    }
    if (Number.isNaN(this.timeColumn?.unitNanos ?? this.periodNanos))
      fail('the CSV needs a column such as "Time [s]", or a comment such as "; Samplerate: 2 MHz"');
    const isUnnamed = isData || fields.every((field) => /^logic$/i.test(field));
    this.masks = this.sink.channels(
      isUnnamed ? (this.listed ?? fields.map((_, channel) => `D${channel}`)) : fields,
    );
    if (isData) this.row(fields, this.masks, fail);
  }

  private unitOf(title: string): number {
    if (/^samples?$/i.test(title)) return this.periodNanos;
    const unit = /[[(](.*)[\])]/.exec(title)?.[1] ?? (/seconds$/i.test(title) ? title : undefined);
    if (unit !== undefined) return nanosIn(unit.trim());
    // sigrok's plain "Time" counts in the largest unit that is no longer than a sample.
    return Number.isNaN(this.periodNanos) ? 1e9 : 1000 ** Math.floor(Math.log10(this.periodNanos) / 3 + 1e-9);
  }

  /** Takes a row's time out of its fields, which leaves the levels. */
  private takeTime(fields: string[], fail: Fail): number {
    const { timeColumn } = this;
    const [stamp = ''] = timeColumn ? fields.splice(timeColumn.index, 1) : [];
    const count = timeColumn ? Number(stamp.replace(',', '.') || NaN) : this.rows;
    const time = count * (timeColumn?.unitNanos ?? this.periodNanos);
    if (!(time >= this.time))
      fail(`the time ${JSON.stringify(stamp.slice(0, 30))} is not a number, or goes back`);
    return time;
  }

  private row(fields: string[], masks: readonly number[], fail: Fail): void {
    const time = this.takeTime(fields, fail);
    if (fields.length < masks.length) fail(`the row has ${fields.length} levels, not ${masks.length}`);
    let levels = 0;
    for (let channel = 0; channel < masks.length; channel++) {
      if (masks[channel] === 0) continue;
      const field = fields[channel].trim();
      const level = Number(field || NaN);
      if (level === 1) levels |= masks[channel];
      else if (level !== 0) fail(`${JSON.stringify(field.slice(0, 20))} is not a level, 0 or 1`);
    }
    this.rows++;
    this.time = time;
    this.sink.levels(time, levels);
  }
}
