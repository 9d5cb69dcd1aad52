import type { JSX } from 'preact';

export type Fact = readonly [name: string, value: string];

export function Facts({ facts, tiles }: { readonly facts: readonly Fact[]; readonly tiles?: boolean }): JSX.Element {
  return (
    <dl class={tiles ? 'tiles' : 'facts'}>
      {facts.map(([name, value], index) => (
        <div key={index}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
