/**
 * The registry's door. A method or stepper that comes in is `admit`ted: its released names become the contract's. One
 * that goes out is `publish`ed, and a copy of it has only released names. So whatever a plug-in overrides in a copy wins,
 * by either name.
 */

import {
  type Evolution,
  type Method,
  type Registry,
  type Stepper,
  solvesWholeFlow,
  takesAnyStepper,
} from "./method.ts";
import { claimsOf, PROPERTIES, type Promises, termsOf } from "./promises.ts";
import type * as released from "./released.ts";

/** Each side of the door knows the other, so that what goes through and back is the very same object. */
const insideOf = new WeakMap<object, object>();
const outsideOf = new WeakMap<object, object>();

function admit<Outer extends object, Inner extends object>(outer: Outer, translate: (members: Outer) => Inner): Inner {
  const inner = (insideOf.get(outer) as Inner | undefined) ?? translate(membersOf(outer));
  outsideOf.set(inner, outer);
  return inner;
}

function publish<Inner extends object, Outer extends object>(inner: Inner, translate: () => Outer): Outer {
  if (!outsideOf.has(inner)) {
    const outer = translate();
    outsideOf.set(inner, outer);
    insideOf.set(outer, inner);
  }
  return outsideOf.get(inner) as Outer;
}

/** As a plain object, even of an instance of a class. Its functions keep their `this`. */
function membersOf<Item extends object>(item: Item): Item {
  const namesOf = (owner: object | null): string[] =>
    owner === null || owner === Object.prototype
      ? []
      : [...Object.getOwnPropertyNames(owner), ...namesOf(Object.getPrototypeOf(owner))];
  const entries = namesOf(item).map((name) => {
    const value: unknown = Reflect.get(item, name);
    return [name, typeof value === "function" ? value.bind(item) : value];
  });
  return Object.fromEntries(entries.filter(([name]) => name !== "constructor"));
}

/** The member can be read, but a spread does not copy it. */
function withUncopied<Item extends object>(item: Item, name: keyof Item, value: unknown): Item {
  return Object.defineProperty(item, name, { value, enumerable: false });
}

function defined<Item extends object>(item: Item): Item {
  return Object.fromEntries(Object.entries(item).filter(([, value]) => value !== undefined)) as Item;
}

export function admitRegistry({ methods = [], steppers = [], corrections = [] }: Partial<released.Registry>): Registry {
  return { methods: methods.map(admitMethod), steppers: steppers.map(admitStepper), corrections };
}

export function publishRegistry({ methods, steppers, corrections }: Registry): released.Registry {
  return { methods: methods.map(publishMethod), steppers: steppers.map(publishStepper), corrections };
}

export function admitMethod(method: released.Method): Method {
  return admit(method, ({ hasOnlyOwnStep, isExactInTime, solvesFlow, ...members }) => ({
    ...members,
    evolution: members.evolution ?? evolutionOf({ hasOnlyOwnStep, isExactInTime, solvesFlow }),
    promises: (problem, options) => admitPromises(members.promises(problem, options)),
  }));
}

/** An exact step that is not the only way to advance is a capability like any other. */
function evolutionOf({ hasOnlyOwnStep, isExactInTime, solvesFlow }: Partial<released.Method>): Evolution {
  if (solvesFlow) {
    return hasOnlyOwnStep ? "steady" : "flow-rate";
  }
  return hasOnlyOwnStep ? (isExactInTime ? "exact" : "own-step") : "rate";
}

export function publishMethod(method: Method): released.Method {
  return publish(method, () => {
    const outer: released.Method = {
      ...method,
      ...(!takesAnyStepper(method) && { hasOnlyOwnStep: true }),
      ...(method.evolution === "exact" && { isExactInTime: true }),
      ...(solvesWholeFlow(method) && { solvesFlow: true }),
      promises: (problem, options) => publishPromises(method.promises(problem, options)),
    };
    return withUncopied(outer, "evolution", method.evolution ?? "rate");
  });
}

function admitStepper(stepper: released.Stepper): Stepper {
  return admit(stepper, ({ inFlow, takesFlow, hasNoMemory = true, ...members }) => ({
    ...members,
    inFlow: inFlow ?? (takesFlow ? "whole" : hasNoMemory ? "cell" : "never"),
  }));
}

function publishStepper(stepper: Stepper): released.Stepper {
  const flags = stepper.inFlow === "whole" ? { takesFlow: true } : { hasNoMemory: stepper.inFlow === "cell" };
  return publish(stepper, () => withUncopied({ ...stepper, ...flags }, "inFlow", stepper.inFlow));
}

/** A plug-in may mix both kinds of name. A term inside a claim cannot have been copied from a built-in method, and wins. */
function admitPromises(given: released.Promises & Pick<Promises, "moments">): Promises {
  const { spectralFrom, momentError } = given;
  const properties = PROPERTIES.map((property) => {
    const { level, from = spectralFrom, of = given.steadyStateOf } = termsOf(given[property]);
    const claim = level === "spectral" && from !== undefined ? { level, from } : level;
    return [property, property === "steadyState" && of === "initial" ? { level: claim, of } : claim];
  });
  const accuracy = termsOf(given.accuracy);
  const isGeometric = accuracy.isGeometric || (given.isGeometric && accuracy.level === "spectral");
  const moments = given.moments ?? given.momentAccuracy;
  const { level, atMost = momentError } = termsOf(moments);
  return {
    ...Object.fromEntries(properties),
    accuracy: {
      level: isGeometric ? "geometric" : accuracy.level,
      from: accuracy.from ?? given.orderFrom,
      floor: accuracy.floor ?? given.truncationFloor,
      norm: accuracy.norm ?? given.accuracyNorm,
    },
    moments: moments && (atMost === undefined ? level : { level, atMost }),
    highMoments: given.highMoments ?? (given.hasDivergentMoments ? "not-held" : undefined),
    cost: given.cost,
    sampling: given.sampling,
    quadratures: given.quadratures,
  };
}

function publishPromises(promises: Promises): released.Promises {
  const claims = claimsOf(promises);
  const { accuracy, moments, steadyState, cost, sampling, quadratures } = claims;
  const stated = PROPERTIES.filter((name) => name !== "pauliBound" || claims.pauliBound.level !== "not-held");
  const lateSizes = stated.flatMap((property) => claims[property].from ?? []);
  const isDivergent = promises.highMoments === "not-held";
  return defined({
    ...Object.fromEntries(stated.map((property) => [property, claims[property].level])),
    accuracy: accuracy.level,
    accuracyNorm: accuracy.norm,
    isGeometric: accuracy.isGeometric || undefined,
    orderFrom: accuracy.from,
    truncationFloor: accuracy.floor,
    momentAccuracy: moments?.level,
    momentError: moments?.atMost,
    hasDivergentMoments: isDivergent || undefined,
    highMoments: isDivergent ? undefined : promises.highMoments,
    steadyStateOf: steadyState.of,
    spectralFrom: lateSizes.length > 0 ? Math.max(...lateSizes) : undefined,
    cost,
    sampling,
    quadratures,
  }) as released.Promises;
}
