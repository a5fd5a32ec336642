import type { Span } from '../text/span';
import type { Change } from './change';

/** The names that the fixes of one round declare in the checked file, so that the next fix can choose another. */
export class NewNames {
  private readonly byScopeStart = new Map<number, Set<string>>();

  addThoseOf({ edited }: Change): void {
    for (const { start, name } of edited.flatMap((file) => file.claims)) {
      if (name !== undefined) this.byScopeStart.set(start, this.in({ start }).add(name));
    }
  }

  in({ start }: Pick<Span, 'start'>): Set<string> {
    return this.byScopeStart.get(start) ?? new Set();
  }
}
