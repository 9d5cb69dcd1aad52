import fc from 'fast-check';

// Property tests repeat exactly; PBND_SEED explores other cases.
fc.configureGlobal({ seed: Number(process.env.PBND_SEED ?? 20260426) });
