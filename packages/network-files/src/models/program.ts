/** A coefficient with one variable, or with the product of two. */
export type Term = readonly [coefficient: number, variable: string, second?: string];

export interface Variable {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
  readonly binary: boolean;
  readonly cost: number;
}

export interface Constraint {
  readonly name: string;
  readonly terms: readonly Term[];
  readonly sense: '<=' | '=';
  readonly limit: number;
}

/** A mixed-integer program with a linear cost to minimise, and linear or quadratic constraints. */
export class Program {
  readonly remarks: string[] = [];
  readonly variables: Variable[] = [];
  readonly constraints: Constraint[] = [];

  /** Adds a variable, by default continuous in [0, 1] and free of cost, and returns its name. */
  variable(name: string, { lower = 0, upper = 1, binary = false, cost = 0 }: Partial<Variable> = {}): string {
    this.variables.push({ name, lower, upper, binary, cost });
    return name;
  }

  require(name: string, terms: readonly Term[], sense: Constraint['sense'], limit = 0): void {
    this.constraints.push({ name, terms, sense, limit });
  }
}

/** `coefficient` times the sum of the variables. */
export function times(coefficient: number, variables: readonly string[]): Term[] {
  return variables.map((variable) => [coefficient, variable]);
}
