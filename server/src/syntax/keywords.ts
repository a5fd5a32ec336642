/** The words that Scala 2 or 3 does not take as a name. */
export const KEYWORDS = new Set(
  `abstract case catch class def do else enum export extends false final finally for forSome given if implicit import lazy
   macro match new null object override package private protected return sealed super then this throw trait true try type
   val var while with yield`.split(/\s+/),
);
