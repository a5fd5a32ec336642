/** A fenced block. In "```scala fixed file=A.scala" the role is `fixed`, and `file` is an attribute. */
export interface Block {
  readonly language: string;
  readonly role: string | undefined;
  readonly attributes: Readonly<Record<string, string>>;
  readonly code: string;
}

/** What follows a `## title`. Each part is a block or a line. */
export interface Section {
  readonly title: string;
  readonly line: number;
  readonly parts: (Block | string)[];
}

export function isBlock(part: Block | string): part is Block {
  return typeof part !== 'string';
}

/** The first section has no title: it is what stands before any `##`. */
export function sectionsOf(markdown: string): Section[] {
  const lines = markdown.split(/\r?\n/);
  const sections: Section[] = [{ title: '', line: 1, parts: [] }];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    const { parts } = sections[sections.length - 1];
    const fence = /^`{3,}/.exec(line)?.[0];
    if (fence) {
      const end = lines.indexOf(fence, index + 1);
      if (end < 0) throw new Error(`The block at line ${index + 1} is never closed.`);
      parts.push(blockOf(line.slice(fence.length), lines.slice(index + 1, end)));
      index = end;
    } else if (line.startsWith('## ')) {
      sections.push({ title: line.slice(3).trim(), line: index + 1, parts: [] });
    } else {
      parts.push(line);
    }
  }
  return sections;
}

function blockOf(info: string, lines: string[]): Block {
  const [language, ...words] = info.trim().split(/\s+/);
  const attributes = words.filter((word) => word.includes('=')).map((word) => word.split('='));
  const role = words.find((word) => !word.includes('='));
  return { language, role, attributes: Object.fromEntries(attributes), code: lines.join('\n') };
}

function printBlock({ language, role, attributes, code }: Block): string {
  const words = [language, role ?? [], Object.entries(attributes).map(([key, value]) => `${key}=${value}`)].flat();
  const fence = /^```/m.test(code) ? '````' : '```';
  return `${fence}${words.join(' ')}\n${code}\n${fence}`;
}

/** One empty line parts the blocks and paragraphs. */
export function printParts(parts: readonly (Block | string)[]): string {
  const paragraphs: string[][] = [[]];
  for (const part of parts) {
    if (isBlock(part)) paragraphs.push([printBlock(part)], []);
    else if (part.trim() === '') paragraphs.push([]);
    else paragraphs[paragraphs.length - 1].push(part);
  }
  const filled = paragraphs.filter((lines) => lines.length > 0);
  return filled.map((lines) => lines.join('\n')).join('\n\n');
}
