import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { extname, sep } from 'node:path';
import type { Attachments, Resource, ScriptChange } from '../index/attachments';
import { inNaturalOrder } from '../sql/migrations';
import { type TableChange, tableChangesIn } from '../sql/tableChanges';
import { remembered } from '../text/maps';
import { lastNameOf } from '../text/words';
import { isWithin } from './paths';
import { readText } from './readDocument';

export const SCRIPT_EXTENSIONS = ['sql', 'ddl', 'hql'];

/** A larger one is a dump of data. */
const MOST_BYTES = 1024 * 1024;
const RESOURCES = `${sep}resources${sep}`;

export function isAttachmentPath(path: string): boolean {
  return isScript(path) || (path.endsWith('.json') && path.includes(RESOURCES));
}

export function isScript(path: string): boolean {
  return SCRIPT_EXTENSIONS.includes(extname(path).slice(1).toLowerCase());
}

class Script {
  private readonly lowerCase: string;
  private changes: TableChange[] | undefined;

  constructor(
    private readonly path: string,
    private readonly text: string,
  ) {
    this.lowerCase = text.toLowerCase();
  }

  changesTo(lastName: string): ScriptChange[] {
    if (!this.lowerCase.includes(lastName)) return [];
    this.changes ??= tableChangesIn(this.text);
    const own = this.changes.filter(({ table }) => lastNameOf(table) === lastName);
    return own.map((change) => ({ path: this.path, text: this.text, change }));
  }
}

/** The scripts and resources that a walk has met. None is read until a check asks. */
export class AttachedFiles implements Attachments {
  private readonly paths = new Set<string>();
  private scripts: Script[] | undefined;
  private readonly resources = new Map<string, Resource[]>();

  /** Takes these for all that lie in the folder, or are the file. Says whether there were or are any. */
  replaceWithin(place: string, found: readonly string[]): boolean {
    const known = [...this.paths].filter((path) => isWithin(place, path));
    if (known.length + found.length === 0) return false;
    for (const path of known) this.paths.delete(path);
    for (const path of found) this.paths.add(path);
    this.scripts = undefined;
    this.resources.clear();
    return true;
  }

  changesTo(lastName: string): ScriptChange[] {
    this.scripts ??= inNaturalOrder([...this.paths].filter(isScript)).flatMap((path) => {
      const text = smallTextAt(path);
      return /\b(create|alter|replace)\b[^;(]{0,40}\b(table|view)\b/i.test(text) ? new Script(path, text) : [];
    });
    return this.scripts.flatMap((script) => script.changesTo(lastName));
  }

  resourcesNamed(name: string): Resource[] {
    return remembered(this.resources, name, () => {
      const ending = RESOURCES + name.replaceAll('/', sep);
      return [...this.paths].filter((path) => path.endsWith(ending)).map((path) => ({ path, text: smallTextAt(path) }));
    });
  }

  /** Differs whenever an answer might. */
  digest(): string {
    const stamps = [...this.paths].sort().map(stampOf);
    return createHash('sha256').update(JSON.stringify(stamps)).digest('hex');
  }
}

function stampOf(path: string): string {
  try {
    const { size, mtimeMs, ctimeMs } = statSync(path);
    return `${path} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return path;
  }
}

/** One that cannot be read declares nothing. */
function smallTextAt(path: string): string {
  try {
    return statSync(path).size > MOST_BYTES ? '' : readText(path);
  } catch {
    return '';
  }
}
