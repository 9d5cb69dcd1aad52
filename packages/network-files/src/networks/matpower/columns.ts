/** Names with their values, from `NAME` for the value after the last and `NAME=value`. */
function numbered(names: string): Map<string, number> {
  let value = 0;
  return new Map(
    names.split(/\s+/).map((entry) => {
      const [name, stated] = entry.split('=');
      value = entry.includes('=') ? Number(stated) : value + 1;
      return [name, value];
    }),
  );
}

/** What MATPOWER's index functions return, in their order: mostly column numbers, from 1. */
export const INDEX_FUNCTIONS = new Map([
  [
    'idx_bus',
    numbered(`PQ PV REF NONE BUS_I=1 BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN LAM_P LAM_Q MU_VMAX
      MU_VMIN`),
  ],
  [
    'idx_brch',
    numbered(`F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS PF=14 QF PT QT MU_SF MU_ST ANGMIN=12
      ANGMAX MU_ANGMIN=20 MU_ANGMAX`),
  ],
  [
    'idx_gen',
    numbered(`GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN MU_PMAX=22 MU_PMIN MU_QMAX MU_QMIN PC1=11 PC2 QC1MIN
      QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF`),
  ],
  ['idx_cost', numbered('PW_LINEAR POLYNOMIAL MODEL=1 STARTUP SHUTDOWN NCOST COST')],
]);

export const COLUMNS = new Map([...INDEX_FUNCTIONS.values()].flatMap((names) => [...names]));
