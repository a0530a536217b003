import { Bitmap, Circle, defaultFont, Group, render, Text } from '@dotglass/core';
import { toPng } from '@dotglass/simulator';

function sampleFont(): Uint8Array {
  const glyphs = [...defaultFont.codePoints()].map((code) => {
    const { width, height, data } = defaultFont.glyph(code)?.bitmap ?? new Bitmap(0, 0);
    const rows = Array.from(data, (row) => `${row.toString(16).padStart(2, '0')}\n`).join('');
    return `STARTCHAR\nENCODING ${code}\nDWIDTH 6\nBBX ${width} ${height} 0 -1\nBITMAP\n${rows}ENDCHAR\n`;
  });
  return new TextEncoder().encode(`STARTFONT 2.1\nFONTBOUNDINGBOX 5 8 0 -1\n${glyphs.join('')}ENDFONT\n`);
}

function sampleImage(): Uint8Array {
  const logo = [new Circle({ x: 15, y: 15, radius: 15 }), new Text({ x: 4, y: 12, text: 'logo' })];
  return toPng(render(new Group({}, logo), { width: 32, height: 32 }));
}

/** Stands in for `node:fs` and its promises. Reading gives the opened file or a sample, and writing only says so. */
export function fileSystem(opened: Uint8Array | undefined): object {
  const readFileSync = (path: string, encoding?: string): Uint8Array | string => {
    if (!opened)
      console.log(
        `There are no files here, so a sample stands in for ${path}. Open one of your own to use it.`,
      );
    if (typeof encoding === 'string') return opened ? new TextDecoder().decode(opened) : '0';
    return opened ?? (/\.(bdf|pcf|psf|[ot]tf)/i.test(path) ? sampleFont() : sampleImage());
  };
  const writeFileSync = (path: string, content: { length: number }): void =>
    console.log(`${path} would get ${content.length} bytes.`);
  return {
    readFileSync,
    writeFileSync,
    readFile: async (path: string, encoding?: string) => readFileSync(path, encoding),
    writeFile: async (path: string, content: { length: number }) => writeFileSync(path, content),
  };
}
