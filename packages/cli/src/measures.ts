// Measures as the command line writes them: a name, then a colon and the parameters, as in jacobi:0.3,-0.6.
// The parameters stay strings, so 0.3 is three tenths and not the double nearest to it.
import { NumericError } from "@x/core";
import { show } from "@x/core/internal";
import {
  chebyshev,
  gegenbauer,
  hermite,
  type IntervalOptions,
  jacobi,
  laguerre,
  legendre,
  type Measure,
} from "@x/orthopoly";

interface NamedMeasure {
  usage: string;
  weight: string;
  parameterCounts: number[];
  /** Whether the support is finite, so that it can be moved to another interval. */
  finite: boolean;
  make(parameters: string[], options: IntervalOptions): Measure;
}

const MEASURES: Record<string, NamedMeasure> = {
  legendre: {
    usage: "legendre",
    weight: "1 on [-1, 1]",
    parameterCounts: [0],
    finite: true,
    make: (_, options) => legendre(options),
  },
  jacobi: {
    usage: "jacobi:A,B",
    weight: "(1-x)^A (1+x)^B on [-1, 1]",
    parameterCounts: [2],
    finite: true,
    make: ([a, b], options) => jacobi(a, b, options),
  },
  chebyshev: {
    usage: "chebyshev[:KIND]",
    weight: "kind 1 (the default), 2, 3 or 4, on [-1, 1]",
    parameterCounts: [0, 1],
    finite: true,
    make: ([kind = "1"], options) => chebyshev((/^\d$/.test(kind) ? Number(kind) : kind) as 1, options),
  },
  gegenbauer: {
    usage: "gegenbauer:LAMBDA",
    weight: "(1-x^2)^(LAMBDA-1/2) on [-1, 1]",
    parameterCounts: [1],
    finite: true,
    make: ([lambda], options) => gegenbauer(lambda, options),
  },
  laguerre: {
    usage: "laguerre[:A]",
    weight: "x^A exp(-x) on [0, inf)",
    parameterCounts: [0, 1],
    finite: false,
    make: ([a]) => laguerre(a),
  },
  hermite: {
    usage: "hermite[:A]",
    weight: "|x|^A exp(-x^2) on the whole line",
    parameterCounts: [0, 1],
    finite: false,
    make: ([a]) => hermite(a),
  },
};

export const MEASURE_HELP = Object.values(MEASURES)
  .map(({ usage, weight }) => `  ${usage.padEnd(20)}${weight}`)
  .join("\n");

export function parseMeasure(text: string, options: IntervalOptions): Measure {
  const [written, ...rest] = text.split(":");
  const name = written.trim().toLowerCase();
  if (!Object.hasOwn(MEASURES, name)) {
    throw badInput(`unknown measure ${show(written)}. The measures are:\n${MEASURE_HELP}`);
  }
  const { usage, parameterCounts, finite, make } = MEASURES[name];
  const parameters = rest.length === 0 ? [] : rest.join(":").split(",");
  if (!parameterCounts.includes(parameters.length)) {
    throw badInput(`the measure is written ${usage}, got ${show(text)}.`);
  }
  if (options.interval !== undefined && !finite)
    throw badInput(`${name} has infinite support, and takes no --interval.`);
  return make(parameters, options);
}

function badInput(message: string): NumericError {
  return new NumericError("invalid-argument", message);
}
