function mpc = grid5
% An invented grid of five buses, with a transformer and a phase shifter.
mpc.version = '2';
mpc.baseMVA = 100;

% bus type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin
mpc.bus = [
  1  3  0    0   0  0  1  1  0  380  1  1.1  0.9;
  2  2  40   10  0  0  1  1  0  380  1  1.1  0.9;
  3  1  210  50  0  0  1  1  0  380  1  1.1  0.9;
  4  1  130  30  2  0  1  1  0  380  1  1.1  0.9;
  5  1  75   20  0  0  1  1  0  110  1  1.1  0.9;
];

% bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin
mpc.gen = [
  1  0    0  200  -200  1  100  1  500  0;
  2  180  0  100  -100  1  100  1  250  0;
];

% from to r x b rateA rateB rateC ratio angle status angmin angmax
mpc.branch = [
  1  2  0.004  0.04  0  400  0  0  0     0   1  -360  360;
  1  3  0.006  0.06  0  400  0  0  0     0   1  -360  360;
  2  4  0.005  0.05  0  400  0  0  0     0   1  -360  360;
  3  4  0.003  0.03  0  300  0  0  1     -2  1  -360  360;
  4  5  0.001  0.12  0  150  0  0  0.97  0   1  -360  360;
];
