import type { RuleKind } from "../../../protocol/campaigns/rules.ts";
import { anyoneRule } from "./anyone.ts";
import { holdersRule } from "./holders.ts";
import { listRule } from "./list.ts";
import type { Rule } from "./rule.ts";

const rules: { [Kind in RuleKind]: Rule<Kind> } = {
  list: listRule,
  holders: holdersRule,
  anyone: anyoneRule,
};

/** Throws for a kind that a newer version of the server has stored, so that nobody claims under an unknown rule. */
export function ruleFor<Kind extends RuleKind>(kind: Kind): Rule<Kind> {
  if (!Object.hasOwn(rules, kind)) throw new Error(`This version has no campaign rule called "${kind}".`);
  return rules[kind];
}
