import { refuseSurplus, requireFunction } from "@x/core/internal";
import { requireDescription } from "./checks.js";
import { CHEBYSHEV_KINDS, type MeasureConstructors, type MeasureDescription } from "./descriptions.js";

const CONSTRUCTORS = [
  "legendre",
  "chebyshev",
  "jacobi",
  "gegenbauer",
  "laguerre",
  "hermite",
  "fromRecurrence",
  "fromThreeTerm",
  "discrete",
] as const;

/**
 * The measure that a description stands for. The constructors are an argument, because this package lies below theirs.
 *
 * @example
 * import * as orthopoly from "@x/orthopoly";
 * realize({ family: "laguerre", a: 2 }, orthopoly);
 */
export function realize<Measure>(description: MeasureDescription, make: MeasureConstructors<Measure>): Measure {
  refuseSurplus("realize", arguments, 2);
  requireDescription("realize", description);
  for (const name of CONSTRUCTORS) requireFunction("realize", `make.${name}`, make?.[name]);
  switch (description.family) {
    case "legendre":
      return make.legendre({ interval: description.interval });
    case "chebyshev1":
    case "chebyshev2":
    case "chebyshev3":
    case "chebyshev4":
      return make.chebyshev(CHEBYSHEV_KINDS[description.family], { interval: description.interval });
    case "jacobi":
      return make.jacobi(description.a, description.b, { interval: description.interval });
    case "gegenbauer":
      return make.gegenbauer(description.lambda, { interval: description.interval });
    case "laguerre":
    case "hermite":
      return make[description.family](description.a);
    case "recurrence":
      return make.fromRecurrence(description.alpha, description.beta);
    case "threeTerm":
      return make.fromThreeTerm(description.A, description.B, description.C, description.mass);
    case "discrete":
      return make.discrete(description.points, description.masses);
  }
}
