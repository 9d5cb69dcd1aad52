import { randomNetwork } from '@pbnd/instances';
import { designNetwork, serveNetworkJob, verifyNetworkDesign } from '@pbnd/network-design';
import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { folderWith, root } from '../../../apps/cli/test/run-cli.js';
import { Follower } from '../src/designs/follower.js';
import { Trials } from '../src/designs/trials.js';
import { Link } from '../src/jobs/link.js';
import { LinearSolver } from '../src/linear/linear-solver.js';
import { buildProblem } from '../src/problem/build-problem.js';
import { emptyDesign, emptyState } from '../src/problem/problem.js';
import { readQuestion } from '../src/question/read-question.js';
import { Search } from '../src/search/search.js';
import { mesh, town } from './examples.js';
import { graphOf } from './questions.js';

const JOINED = /second job/;

/** The clock runs fast, so that the second job is due at once. */
function hurry() {
  let now = performance.now();
  const spy = vi.spyOn(performance, 'now').mockImplementation(() => (now += 20));
  onTestFinished(() => spy.mockRestore());
}

/** A second job in this thread. `alter` sees what it sends, and may change it. */
function jobInThisThread(alter = (news) => news) {
  const job = { served: undefined, ended: 0, sent: [] };
  const startJob = (port) => {
    const post = port.postMessage.bind(port);
    port.postMessage = (news) => {
      if (news) job.sent.push(news);
      post(news && alter(news));
    };
    job.served = serveNetworkJob(port);
    return { terminate: () => job.ended++ };
  };
  return { job, options: { jobs: 2, startJob } };
}

const until = (holds) => ({
  get aborted() {
    return holds();
  },
});

describe('a second job', () => {
  it('is not started for a quick question, nor with one job', async () => {
    const startJob = vi.fn();
    await designNetwork(graphOf(town()), { jobs: 2, startJob });
    hurry();
    let looks = 0;
    await designNetwork(graphOf(mesh(6)), { startJob, signal: until(() => looks++ > 50) });
    expect(startJob).not.toHaveBeenCalled();
  });

  it('finds designs that the first job takes over, whatever else the graph holds, and ends with the run', async () => {
    hurry();
    const graph = graphOf(mesh(7));
    graph.setNodeAttribute('0', 'onClick', () => {});
    const mark = 50 + 1e-12;
    const { job, options } = jobInThisThread((news) => {
      const marked = structuredClone(news);
      if (marked.best) marked.best.states[0].potential[0] = mark;
      return marked;
    });
    let isTakenOver = false;
    const result = await designNetwork(graph, {
      ...options,
      onProgress: ({ best }) => (isTakenOver ||= best().states?.[0].nodes[0].potential === mark),
      signal: until(() => isTakenOver),
    });
    expect(result).toMatchObject({ status: 'stopped', methodReason: expect.stringMatching(JOINED) });
    expect(verifyNetworkDesign(graph, result).status).toBe('verified');
    await job.served;
    expect(job.ended).toBe(1);
  });

  it.each([
    ['water-town', { edges: 14 }],
    ['hydrogen-layout', { edges: 16 }],
    ['power-expansion', { edges: 10, scenarios: 5 }],
    ['gas-expansion', { edges: 20 }],
  ])('proves the optimum of one job on a %s', async (family, shape) => {
    const graph = randomNetwork(family, shape);
    const alone = await designNetwork(graph, { epsilon: 0 });
    hurry();
    const { job, options } = jobInThisThread();
    const result = await designNetwork(graph, { ...options, epsilon: 0 });
    await job.served;
    expect(result).toMatchObject({ status: 'optimal', methodReason: expect.stringMatching(JOINED) });
    expect(result.cost / alone.cost).toBeCloseTo(1, 6);
  });

  it('is told each guess once, and shares the loadings that matter', async () => {
    const problem = buildProblem(readQuestion(randomNetwork('water-town', { edges: 6, scenarios: 5 })));
    const { port1, port2 } = new MessageChannel();
    const [first, second] = [0, 1].map(() => new Follower(new Trials(new Search(problem, 0), new LinearSolver())));
    const others = [0, 1, 2, 3, 4].filter((loading) => loading !== first.trials.critical[0]);
    const [likely, generous] = [emptyDesign(problem), emptyDesign(problem)];
    const guess = { likely, generous, states: [undefined, emptyState(problem)], isWhole: true, error: 0 };
    first.note(guess);
    first.trials.noteFailure(others[0]);
    second.trials.noteFailure(others[1]);
    const near = new Link(port1, first);
    const far = new Link(port2, second, near.news());
    onTestFinished(() => near.close());
    far.answer();
    expect(second.take()).toEqual(guess);
    for (const link of [near, far]) await link.heard().then(() => link.answer());
    expect(second.take()).toBeUndefined();
    for (const { trials } of [first, second]) expect(trials.critical.slice(1).sort()).toEqual(others.slice(0, 2));
  });

  it('is not believed', async () => {
    hurry();
    const graph = graphOf(mesh(6));
    const narrowest = {
      design: { option: new Int32Array(graph.size), conductance: new Float64Array(graph.size).fill(1) },
      states: [{ flow: new Float64Array(graph.size), potential: new Float64Array(graph.order).fill(50) }],
    };
    const { job, options } = jobInThisThread((news) => ({ ...news, best: narrowest }));
    let cost = Infinity;
    const result = await designNetwork(graph, {
      ...options,
      onProgress: (progress) => ({ cost } = progress),
      signal: until(() => job.sent.length > 2 && cost < Infinity),
    });
    await job.served;
    expect(verifyNetworkDesign(graph, result).status).toBe('verified');
  });

  it.each([
    ['cannot start', () => expect.fail('no threads here')],
    ['never answers', () => ({ terminate() {} })],
  ])('that %s leaves the answer of one job', async (_, start) => {
    const graph = randomNetwork('water-town', { edges: 14 });
    const alone = await designNetwork(graph);
    hurry();
    const startJob = vi.fn(start);
    const result = await designNetwork(graph, { jobs: 2, startJob });
    expect(startJob).toHaveBeenCalledOnce();
    expect({ ...result, seconds: 0 }).toEqual({ ...alone, seconds: 0 });
  });

  it('ends when the run fails', async () => {
    hurry();
    const { job, options } = jobInThisThread();
    const onProgress = () => job.sent.length > 0 && expect.fail('from the caller');
    await expect(designNetwork(graphOf(mesh(6)), { ...options, onProgress })).rejects.toThrow('from the caller');
    await job.served;
    expect(job.ended).toBe(1);
  });

  it('is a thread of its own in Node, which lets the program end', () => {
    const folder = folderWith({
      'package.json': '{ "type": "module" }',
      'program.js': `import { designNetwork } from '${join(root, 'packages/network-design/src/index.ts')}';
        import { randomNetwork } from '${join(root, 'packages/instances/src/index.ts')}';
        const stop = new AbortController();
        const onProgress = ({ best }) => ${JOINED}.test(best().methodReason) && stop.abort();
        const options = { jobs: 2, epsilon: 0, signal: stop.signal, onProgress };
        console.log((await designNetwork(randomNetwork('water-town', { edges: 100 }), options)).methodReason);`,
    });
    buildSync({
      entryPoints: [join(folder, 'program.js'), join(root, 'packages/network-design/src/jobs/network-job-thread.ts')],
      entryNames: '[name]',
      outdir: join(folder, 'dist'),
      tsconfig: join(root, 'tsconfig.json'),
      bundle: true,
      format: 'esm',
      platform: 'node',
      banner: { js: "import { createRequire as from } from 'node:module'; const require = from(import.meta.url);" },
    });
    const run = spawnSync(process.execPath, [join(folder, 'dist/program.js')], { encoding: 'utf8', timeout: 100_000 });
    expect(run).toMatchObject({ status: 0, stdout: expect.stringMatching(JOINED), stderr: '' });
  });

  it.each([0, NaN, 'two'])('is refused as %s', async (jobs) => {
    await expect(designNetwork(graphOf(town()), { jobs })).rejects.toThrow(/^jobs: /);
  });
});
