import type { Semantics } from '../semantics/semantics';
import type { Span } from '../text/span';
import type { ClientFeatures } from './clientFeatures';
import type { DisplaySettings } from './editorSettings';
import type { Source } from './source';

/** The part of a document or a cell that the editor wants to draw. */
export interface View {
  readonly source: Source;
  readonly span: Span;
  readonly semantics: Semantics;
  readonly settings: DisplaySettings;
  readonly features: ClientFeatures;
}
