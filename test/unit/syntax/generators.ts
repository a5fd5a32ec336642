// Random Scala. `·` marks where white space or a comment may stand, and `¶` where a line may break as well.
import fc from 'fast-check';

type Text = fc.Arbitrary<string>;

/** A template whose holes are arbitraries. */
function code(parts: TemplateStringsArray, ...holes: Text[]): Text {
  return fc.tuple(...holes).map((values) => String.raw({ raw: parts }, ...values));
}

function several(item: Text, separator: string, minLength = 1): Text {
  return fc.array(item, { minLength, maxLength: 3 }).map((items) => items.join(separator));
}

const words = (list: string): Text => fc.constantFrom(...list.split(' '));

const name = words('a df x1 `b+c` spark é');
const operator = words('+ - * / % === =!= == != < >= && || & | ^ :: +: ++ -> ~> += union and');
const literal = words(`1 -2 3L 0.5 1e3 0xFF "s" "a\\"//b" """x"y""" 'c' '\\n' 'sym true null () $"col" s"$a.b"`);
const type = words('Int Seq[Int] a.B Map[String,Seq[_]] (A,B) (A=>B) a.B[C]#D');

const scala = fc.letrec<Record<string, string>>((tie) => {
  const nested = (...choices: Text[]): Text =>
    fc.oneof({ depthIdentifier: 'scala', maxDepth: 6, depthSize: 2.5 }, ...choices);
  const [simple, operand, infix, expression, statement, pattern] = [
    'simple',
    'operand',
    'infix',
    'expression',
    'statement',
    'pattern',
  ].map((key) => tie(key));
  const statements = fc.oneof(several(statement, '\n'), several(statement, ';¶'));
  const argument = nested(
    expression,
    code`${name}·=¶${infix}`,
    code`_·.·${name}`,
    code`(·${name}·,·_·)`,
    code`_ ·${operator} ·_`,
    code`${name} ·=>¶ ${expression}`,
    code`(·a·:·${type}·,¶b·)·=>¶ ${expression}`,
  );
  const cases = several(
    fc.oneof(code`case ·${pattern} ·=>¶ ${statements}`, code`case ·${pattern} ·if ·${infix} ·=> `),
    '\n',
  );
  return {
    simple: nested(
      fc.oneof(name, literal),
      code`${simple}¶ .·${name}`,
      code`${simple}·.¶${name}·(¶${several(argument, '·,¶', 0)}¶)`,
      code`${simple}·.·f·[·${type}·]`,
      code`${name}·(·${simple} ·:·_*·)`,
      code`${name}·{¶${statements}¶}`,
      code`${name}·{¶${words('x x:Int _ (a,b) implicit·\ty')} ·=>¶ ${statements}¶}`,
      code`${name}·{¶${cases}¶}`,
      code`(¶${expression}¶)`,
      code`(·${infix}·,¶${infix}·)`,
      code`(·${infix} ·:· ${type}·)`,
      code`s"a \${${name}·.·${name}} $$"`,
      code`(new ·A·(·${infix}·)· with ·B·{¶${statements}¶})`,
    ),
    operand: nested(simple, code`${words('! - ~')}${name}·.·f·[·${type}·]`),
    infix: nested(operand, code`${infix} ·${operator} ¶${operand}`, code`${operand} ·${operator} ¶${infix}`),
    expression: nested(
      infix,
      code`if·(·${infix}·)¶ ${expression}`,
      code`if·(·${infix}·)¶ ${expression} ¶else¶ ${expression}`,
      code`${infix} ·match·{¶${cases}¶}`,
      code`for·(·(${pattern}, b) ·<-· ${infix} ·if ·${infix}·)¶ ${expression}`,
      code`for·{¶a <- ${infix}\nif ·${infix}\nb = ${infix}¶}¶yield¶ ${expression}`,
      code`try¶ ${expression} ¶catch·{¶${cases}¶}`,
      code`try¶ ${expression} ¶finally¶ ${expression}`,
      code`while·(·${infix}·)¶ ${expression}`,
      code`{do¶ {${statements}} ¶while·(·${infix}·)}`,
      code`${words('throw return')} ·${expression}`,
      code`${name} ·=¶ ${expression}`,
      code`{¶${statements}¶}`,
      code`f·(·${name} ·=>¶ ${name}·.·f ·${operator} ·${infix}·,¶${argument}·)`,
    ),
    statement: nested(
      expression,
      code`${words('val var lazy\tval')} ·${name} ·=¶ ${expression}`,
      code`val ·(·${pattern}·,·b·)·:·${type} ·=¶ ${expression}`,
      code`@a·(1)¶ def ·f·[·T·<:·A·]·(·a·:·${type} ·=· ${infix}·)¶(implicit ·b·:·B·)·:¶${type} ·=¶ ${expression}`,
      code`case class ·C·(·a·:·${type}·)¶ extends ·D·(·${infix}·)¶{¶${statements}¶}`,
      fc.constant('import ·a·.·{·b·=>·c·,¶_·}'),
    ),
    pattern: nested(
      words('x _ None 1 -1 "s" a.B `y`'),
      code`Some·(·${several(pattern, '·,¶')}·)`,
      code`(·${pattern}·,·${pattern}·)`,
      code`(x·:·${type})`,
      code`(${pattern} ·:: ·${pattern} ·:: ·rest)`,
      code`(all ·@· ${pattern} ·:: ·_)`,
      code`(_·:·A ·|· _·:·B)`,
      fc.constant('Seq(xs ·@· _*)'),
    ),
  };
});

const SPACES = ['', '', '', '', ' ', ' /* c */ ', ' /* a /* "nested */ */ '];
const BREAKS = [...SPACES, '\n', '\n    ', ' // c {\n  ', '\r\n', '\n  // c\n  '];

export const source = fc
  .tuple(several(scala.statement, '\n'), fc.array(fc.nat(), { minLength: 20, maxLength: 40 }))
  .map(([body, choices]) => {
    let count = 0;
    const pick = (from: string[]) => from[choices[count++ % choices.length] % from.length];
    return `object O {\n${body.replace(/[·¶]/g, (mark) => pick(mark === '·' ? SPACES : BREAKS))}\n}`;
  });
