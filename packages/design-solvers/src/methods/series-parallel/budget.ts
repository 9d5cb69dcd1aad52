/** Thrown through the curve operations to end a run. */
export class OutOfBudget extends Error {}

const STEPS_BETWEEN_POLLS = 100_000;
/** Of all curves together: 128 MB, which growing arrays and merges in progress make a few times as much. */
const MOST_NUMBERS = 2 ** 24;

/** Keeps a run within its time and memory. */
export class Budget {
  /** Steps of the inner loops so far. */
  spent = 0;
  private readonly shouldStop: () => boolean;
  private nextPoll = STEPS_BETWEEN_POLLS;
  private held = 0;

  constructor(shouldStop: () => boolean) {
    this.shouldStop = shouldStop;
  }

  spend(steps: number): void {
    this.spent += steps;
    if (this.spent < this.nextPoll) return;
    this.nextPoll = this.spent + STEPS_BETWEEN_POLLS;
    if (this.shouldStop()) throw new OutOfBudget();
  }

  /** Records that this many more numbers are stored, or fewer if negative. */
  hold(numbers: number): void {
    this.requireRoom(numbers);
    this.held += numbers;
  }

  requireRoom(numbers: number): void {
    if (this.held + numbers > MOST_NUMBERS) throw new OutOfBudget();
  }
}
