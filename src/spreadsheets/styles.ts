/** Numbers the distinct styles of a workbook's cells, and writes them as its styles.xml. */
import { escapeXml, MAIN, type Look, type StyledCell } from './sheet.ts';

const FONTS = [
  '<sz val="11"/>',
  '<b/><sz val="11"/>',
  '<b/><sz val="16"/>',
  '<b/><sz val="13"/>',
  '<sz val="11"/><color rgb="FF666666"/>',
];

/** By their places in the lists of styles.xml. */
const LOOKS: Record<Look | 'plain', { font: number; fill?: number; wraps?: true }> = {
  plain: { font: 0 },
  bold: { font: 1 },
  title: { font: 2 },
  heading: { font: 3 },
  muted: { font: 4 },
  column: { font: 1, fill: 2, wraps: true },
};

/** Lower numbers are those of Excel's own formats. */
const FIRST_FORMAT = 164;

export class Styles {
  private readonly numbers = new Map<string, number>();
  private readonly styles: string[] = [];
  private readonly formats: string[] = [];

  constructor() {
    this.numberOf({ value: null });
  }

  numberOf({ format, look, indent = 0, align }: StyledCell): number {
    const key = `${format} ${look} ${indent} ${align}`;
    if (!this.numbers.has(key)) {
      if (format && !this.formats.includes(format)) this.formats.push(format);
      const { font, fill = 0, wraps } = LOOKS[look ?? 'plain'];
      const formatId = format ? FIRST_FORMAT + this.formats.indexOf(format) : 0;
      const horizontal = align ?? (indent > 0 ? 'left' : 'general');
      this.numbers.set(key, this.styles.length);
      this.styles.push(
        `<xf numFmtId="${formatId}" fontId="${font}" fillId="${fill}" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyAlignment="1">` +
          `<alignment horizontal="${horizontal}" vertical="top" wrapText="${wraps ? 1 : 0}" indent="${indent}"/></xf>`,
      );
    }
    return this.numbers.get(key)!;
  }

  toXml(): string {
    const list = (tag: string, items: string[]): string =>
      items.length > 0 ? `<${tag} count="${items.length}">${items.join('')}</${tag}>` : '';
    const formats = this.formats.map(
      (code, i) => `<numFmt numFmtId="${FIRST_FORMAT + i}" formatCode="${escapeXml(code)}"/>`,
    );
    const fonts = FONTS.map((own) => `<font>${own}<name val="Calibri"/></font>`);
    // The first two fills are fixed by the format.
    const fills = [
      'patternType="none"/>',
      'patternType="gray125"/>',
      'patternType="solid"><fgColor rgb="FFDDEBF7"/></patternFill>',
    ];
    return [
      `<styleSheet xmlns="${MAIN}">`,
      list('numFmts', formats),
      list('fonts', fonts),
      list(
        'fills',
        fills.map((fill) => `<fill><patternFill ${fill}</fill>`),
      ),
      list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
      list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      list('cellXfs', this.styles),
      list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
      '</styleSheet>',
    ].join('');
  }
}
