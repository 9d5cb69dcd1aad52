/** A well feeds a town through a pipe that is too narrow; a second pipe or a compressor may be built. */
export const MATGAS = `function mgc = small-case
mgc.units = 'si';
mgc.sound_speed = 300
%% junction data
% id p_min p_max p_nominal junction_type status pipeline_name edi_id lat lon
mgc.junction = [
1 0       8000000 5000000 1 1 'Well' 1 50.0 6.0
2 0       8000000 0       0 1 'Yard' 2 0    0
3 4000000 8000000 0       0 1 'Town' 3 50.5 6.5
];
mgc.pipe = [
1 2 3 0.5 60000 0.01 0 8000000 1
]
mgc.valve = [
1 1 2 1
];
mgc.ne_pipe = [
7 2 3 0.5 60000 0.01 0 8000000 1 90
];
mgc.ne_compressor = [
8 1 2 1 1.2 1e100 -100 100 0 8000000 0 8000000 1 40 10 1
];
mgc.receipt = [
1 1 0 100 0 1 1
];
mgc.delivery = [
1 3 0 0 40 0 1
];
end
`;

/** A plant feeds 150 MW to bus 3 over two lines of 100 MW in a row. */
export const GRID = `function mpc = triangle
mpc.baseMVA = 100;
mpc.bus = [
1 3 0   0 0 0 1 1 0 230 1 1.1 0.9;
2 1 0   0 0 0 1 1 0 230 1 1.1 0.9;
3 1 150 0 0 0 1 1 0 230 1 1.1 0.9;
];
mpc.gen = [
1 0 0 0 0 1 100 1 200 0;
];
mpc.branch = [
1 2 0 0.1 0 100 0 0 0 0 1 -360 360;
2 3 0 0.1 0 100 0 0 0 0 1 -360 360;
];
%column_names% f_bus t_bus br_r br_x br_b rate_a rate_b rate_c tap shift br_status angmin angmax construction_cost
mpc.ne_branch = [
1 3 0 0.1 0 60  0 0 0 0 1 -360 360 5;
1 3 0 0.2 0 100 0 0 0 0 1 -360 360 8;
1 3 0 0.3 0 100 0 0 0 0 1 -360 360 9;
];
`;

export const VILLAGE = `JalTantra: a scheme for tests
Network Name,,,Hillside
Minimum Node Pressure,,,7
Default Pipe Roughness 'C',,,140
Minimum Headloss per KM,,,0
Maximum Headloss per KM,,,
Maximum Water Speed,,,
Maximum Pipe Pressure,,,
Number of Supply Hours,,,12
Source Node ID,,,1
Source Node Name,,,Tank
Source Elevation,,,100
Source Head,,,110

NODE DATA
Node ID,Node Name,Elevation,Demand,Min. Pressure
2,School,90,1.5,
3,Market,85,2.5,12

PIPE DATA
Pipe ID,Start Node,End Node,Length,Diameter,Roughness 'C',Parallel Allowed
1,1,2,900,75,120,1
2,2,3,600,,,

COMMERCIAL PIPE DATA
Diameter,Roughness,Cost
63,,100
90,150,200
110,150,300

ESR GENERAL DATA
ESR Enabled,,,0

VALVES DATA
Pipe ID,Valve Setting
`;
