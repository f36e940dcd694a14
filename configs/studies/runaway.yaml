# 50 cases: one diode, drifting out of reach at 4 to 8 cm/s.
# A benchmark suite: every case can be won.
format: 1
scenario: tumble
set:
  task.diodes: [A]
  time_limit_s: 15
cases:
- name: runaway-001
  set:
    seed: 515342
    target.motion.position_m: [1.2136, -0.0175, 1.3733]
    target.motion.attitude_xyzw: [0.578869, -0.017743, -0.663892, -0.473121]
    target.motion.velocity_m_s: [0.04063, -0.02492, -0.02176]
    target.motion.spin_deg_s: [-47.309, -25.624, -22.265]
    target.motion.center_of_mass_m: [-0.004, 0.0031, 0.0051]
    target.motion.inertia_kg_m2:
    - [0.030613, -0.000972, 0.000773]
    - [-0.000972, 0.02135, -0.004951]
    - [0.000773, -0.004951, 0.038618]
    world.toward_sun: [-0.805, 0.593, -0.002]
- name: runaway-002
  set:
    seed: 821914
    target.motion.position_m: [1.3098, -0.1073, 1.3251]
    target.motion.attitude_xyzw: [-0.335909, 0.265504, 0.898195, 0.099589]
    target.motion.velocity_m_s: [0.04878, 0.00738, -0.02959]
    target.motion.spin_deg_s: [20.825, 33.397, 17.707]
    target.motion.center_of_mass_m: [0.0011, 0.0063, 0.0087]
    target.motion.inertia_kg_m2:
    - [0.032962, 0.000252, 0.000651]
    - [0.000252, 0.035446, 0.002031]
    - [0.000651, 0.002031, 0.034018]
    world.toward_sun: [-0.124, -0.992, -0.029]
- name: runaway-003
  set:
    seed: 214523
    target.motion.position_m: [1.2145, -0.0742, 1.3683]
    target.motion.attitude_xyzw: [-0.155968, -0.980792, -0.088847, 0.076343]
    target.motion.velocity_m_s: [0.04016, -0.00968, 0.00808]
    target.motion.spin_deg_s: [-20.88, -0.314, 0.742]
    target.motion.center_of_mass_m: [-0.0035, 0.0048, 0.0113]
    target.motion.inertia_kg_m2:
    - [0.052821, 0.001379, -0.000927]
    - [0.001379, 0.050089, -0.001516]
    - [-0.000927, -0.001516, 0.04746]
    world.toward_sun: [-0.776, -0.45, 0.443]
- name: runaway-004
  set:
    seed: 198878
    target.motion.position_m: [1.284, 0.0884, 1.3823]
    target.motion.attitude_xyzw: [-0.092544, 0.836682, -0.380124, 0.383281]
    target.motion.velocity_m_s: [0.06831, -0.02891, 0.01919]
    target.motion.spin_deg_s: [26.062, -15.081, -25.784]
    target.motion.center_of_mass_m: [-0.0034, 0.0037, 0.0124]
    target.motion.inertia_kg_m2:
    - [0.025575, 0.0016, 0.000985]
    - [0.0016, 0.031292, -0.001809]
    - [0.000985, -0.001809, 0.022059]
    world.toward_sun: [-0.915, 0.384, 0.128]
- name: runaway-005
  set:
    seed: 515980
    target.motion.position_m: [1.1885, -0.0476, 1.3877]
    target.motion.attitude_xyzw: [-0.011813, -0.511603, 0.179517, -0.840177]
    target.motion.velocity_m_s: [0.06503, -0.02443, 0.01001]
    target.motion.spin_deg_s: [24.883, 10.108, -19.479]
    target.motion.center_of_mass_m: [0.0059, -0.008, 0.0027]
    target.motion.inertia_kg_m2:
    - [0.040154, -0.002819, -0.00256]
    - [-0.002819, 0.042101, 0.000232]
    - [-0.00256, 0.000232, 0.041647]
    world.toward_sun: [-0.889, -0.456, 0.039]
- name: runaway-006
  set:
    seed: 814750
    target.motion.position_m: [1.3039, -0.1035, 1.3348]
    target.motion.attitude_xyzw: [-0.059778, -0.42134, 0.900366, -0.090777]
    target.motion.velocity_m_s: [0.03279, 0.01949, -0.01907]
    target.motion.spin_deg_s: [-26.448, 20.047, 2.318]
    target.motion.center_of_mass_m: [-0.0023, 0.0009, -0.0011]
    target.motion.inertia_kg_m2:
    - [0.047078, -0.000883, -0.000441]
    - [-0.000883, 0.04591, 0.000991]
    - [-0.000441, 0.000991, 0.049076]
    world.toward_sun: [-0.42, 0.633, -0.65]
- name: runaway-007
  set:
    seed: 536028
    target.motion.position_m: [1.1703, 0.1134, 1.3627]
    target.motion.attitude_xyzw: [-0.777975, -0.08359, 0.062173, 0.619599]
    target.motion.velocity_m_s: [0.05707, 0.03269, -0.02249]
    target.motion.spin_deg_s: [-3.088, -11.882, -35.52]
    target.motion.center_of_mass_m: [0.0012, -0.0093, -0.0112]
    target.motion.inertia_kg_m2:
    - [0.025673, -0.001527, 0.001672]
    - [-0.001527, 0.021464, 0.000952]
    - [0.001672, 0.000952, 0.019299]
    world.toward_sun: [-0.332, -0.931, -0.152]
- name: runaway-008
  set:
    seed: 20042
    target.motion.position_m: [1.1984, -0.0238, 1.2607]
    target.motion.attitude_xyzw: [0.883704, 0.097781, 0.174168, -0.423287]
    target.motion.velocity_m_s: [0.03734, -0.01352, 0.01944]
    target.motion.spin_deg_s: [-46.81, 7.067, -34.264]
    target.motion.center_of_mass_m: [-0.001, -0.0014, 0.0041]
    target.motion.inertia_kg_m2:
    - [0.030344, -0.003896, 0.001744]
    - [-0.003896, 0.018884, 0.008405]
    - [0.001744, 0.008405, 0.026725]
    world.toward_sun: [-0.482, -0.622, 0.617]
- name: runaway-009
  set:
    seed: 310013
    target.motion.position_m: [1.1828, 0.1015, 1.2759]
    target.motion.attitude_xyzw: [0.432578, -0.817519, 0.334902, -0.179942]
    target.motion.velocity_m_s: [0.05613, -0.01792, -0.00269]
    target.motion.spin_deg_s: [-34.709, -31.169, 22.543]
    target.motion.center_of_mass_m: [-0.0084, 0.0041, -0.0106]
    target.motion.inertia_kg_m2:
    - [0.049833, 0.004508, -0.002832]
    - [0.004508, 0.032492, 0.000852]
    - [-0.002832, 0.000852, 0.031535]
    world.toward_sun: [-0.07, 0.11, 0.991]
- name: runaway-010
  set:
    seed: 219701
    target.motion.position_m: [1.1824, 0.085, 1.3159]
    target.motion.attitude_xyzw: [0.098343, 0.309544, -0.146273, 0.934406]
    target.motion.velocity_m_s: [0.04505, 0.01288, -0.00384]
    target.motion.spin_deg_s: [11.959, -32.629, -2.24]
    target.motion.center_of_mass_m: [-0.0106, -0.0054, 0.006]
    target.motion.inertia_kg_m2:
    - [0.044274, 0.000433, -0.004497]
    - [0.000433, 0.040238, 0.005099]
    - [-0.004497, 0.005099, 0.045952]
    world.toward_sun: [-0.891, -0.45, 0.067]
- name: runaway-011
  set:
    seed: 133084
    target.motion.position_m: [1.2579, 0.0188, 1.3313]
    target.motion.attitude_xyzw: [0.566994, -0.666805, -0.366326, 0.315743]
    target.motion.velocity_m_s: [0.03941, -0.00964, -0.00547]
    target.motion.spin_deg_s: [-31.958, 13.223, 1.907]
    target.motion.center_of_mass_m: [-0.0001, 0.002, 0.0025]
    target.motion.inertia_kg_m2:
    - [0.011922, 0.005652, 0.000147]
    - [0.005652, 0.015476, -0.000956]
    - [0.000147, -0.000956, 0.019707]
    world.toward_sun: [-0.634, -0.238, 0.736]
- name: runaway-012
  set:
    seed: 260566
    target.motion.position_m: [1.1846, -0.0306, 1.2595]
    target.motion.attitude_xyzw: [-0.70659, -0.108198, 0.406205, -0.569229]
    target.motion.velocity_m_s: [0.04228, 0.02789, -0.01339]
    target.motion.spin_deg_s: [44.885, 3.932, -9.932]
    target.motion.center_of_mass_m: [-0.0064, 0.0059, 0.0054]
    target.motion.inertia_kg_m2:
    - [0.030096, -0.000705, 0.00146]
    - [-0.000705, 0.03508, 0.007191]
    - [0.00146, 0.007191, 0.017521]
    world.toward_sun: [-0.076, 0.955, -0.288]
- name: runaway-013
  set:
    seed: 888596
    target.motion.position_m: [1.2018, -0.111, 1.4278]
    target.motion.attitude_xyzw: [0.615118, -0.272927, 0.501414, -0.543806]
    target.motion.velocity_m_s: [0.06771, -0.00202, 0.03904]
    target.motion.spin_deg_s: [29.559, -15.405, -27.675]
    target.motion.center_of_mass_m: [0.0067, 0.0062, -0.0073]
    target.motion.inertia_kg_m2:
    - [0.033423, -0.003398, 0.001696]
    - [-0.003398, 0.038806, 0.008156]
    - [0.001696, 0.008156, 0.037371]
    world.toward_sun: [-0.433, -0.429, 0.793]
- name: runaway-014
  set:
    seed: 925462
    target.motion.position_m: [1.2218, 0.0697, 1.3304]
    target.motion.attitude_xyzw: [-0.536074, -0.146769, 0.247822, -0.793516]
    target.motion.velocity_m_s: [0.05366, 3.0e-05, 0.01672]
    target.motion.spin_deg_s: [15.991, 17.537, 43.065]
    target.motion.center_of_mass_m: [-0.0034, 0.0024, 0.0062]
    target.motion.inertia_kg_m2:
    - [0.037182, 0.004787, -0.006042]
    - [0.004787, 0.026646, -0.006789]
    - [-0.006042, -0.006789, 0.031567]
    world.toward_sun: [-0.004, 0.815, -0.58]
- name: runaway-015
  set:
    seed: 548371
    target.motion.position_m: [1.2068, 0.092, 1.2534]
    target.motion.attitude_xyzw: [-0.525407, -0.699009, 0.054788, -0.482007]
    target.motion.velocity_m_s: [0.04971, 0.01414, 0.00893]
    target.motion.spin_deg_s: [4.425, 15.615, -14.147]
    target.motion.center_of_mass_m: [-0.0045, 0.008, 0.0033]
    target.motion.inertia_kg_m2:
    - [0.03017, -0.006225, -0.010468]
    - [-0.006225, 0.032455, 0.000365]
    - [-0.010468, 0.000365, 0.027456]
    world.toward_sun: [-0.64, -0.689, 0.34]
- name: runaway-016
  set:
    seed: 207746
    target.motion.position_m: [1.2654, 0.115, 1.362]
    target.motion.attitude_xyzw: [-0.054269, 0.222066, 0.955033, 0.188823]
    target.motion.velocity_m_s: [0.05055, -0.01336, 0.0197]
    target.motion.spin_deg_s: [-17.055, -32.217, 5.565]
    target.motion.center_of_mass_m: [0.0061, -0.0003, -0.0025]
    target.motion.inertia_kg_m2:
    - [0.022487, 0.003299, 0.005434]
    - [0.003299, 0.023324, -0.002229]
    - [0.005434, -0.002229, 0.021013]
    world.toward_sun: [-0.572, -0.554, 0.605]
- name: runaway-017
  set:
    seed: 514518
    target.motion.position_m: [1.3107, 0.0847, 1.2851]
    target.motion.attitude_xyzw: [0.793574, -0.231171, 0.138282, -0.545599]
    target.motion.velocity_m_s: [0.05325, 0.02272, -0.01431]
    target.motion.spin_deg_s: [12.151, 2.089, -20.43]
    target.motion.center_of_mass_m: [0.0029, 0.0004, 0.0042]
    target.motion.inertia_kg_m2:
    - [0.043678, -0.003193, -0.003948]
    - [-0.003193, 0.044259, 0.003439]
    - [-0.003948, 0.003439, 0.046713]
    world.toward_sun: [-0.14, 0.897, 0.419]
- name: runaway-018
  set:
    seed: 25714
    target.motion.position_m: [1.2483, 0.1188, 1.4242]
    target.motion.attitude_xyzw: [0.57294, -0.778733, 0.058253, 0.248841]
    target.motion.velocity_m_s: [0.05563, -0.03375, 0.02121]
    target.motion.spin_deg_s: [22.298, 23.083, 7.76]
    target.motion.center_of_mass_m: [0.0022, -0.0029, 0.001]
    target.motion.inertia_kg_m2:
    - [0.011447, 0.000154, -0.000147]
    - [0.000154, 0.011721, 0.000553]
    - [-0.000147, 0.000553, 0.010821]
    world.toward_sun: [-0.247, 0.046, 0.968]
- name: runaway-019
  set:
    seed: 774791
    target.motion.position_m: [1.2857, 0.1128, 1.4196]
    target.motion.attitude_xyzw: [0.536811, -0.615975, 0.576548, 0.000876]
    target.motion.velocity_m_s: [0.06445, 0.03078, -0.01096]
    target.motion.spin_deg_s: [14.851, 18.858, 22.792]
    target.motion.center_of_mass_m: [0.0001, -0.0016, -0.0002]
    target.motion.inertia_kg_m2:
    - [0.023043, 0.001661, -0.004352]
    - [0.001661, 0.027529, 0.003328]
    - [-0.004352, 0.003328, 0.013661]
    world.toward_sun: [-0.676, 0.63, 0.382]
- name: runaway-020
  set:
    seed: 212063
    target.motion.position_m: [1.1902, 0.0734, 1.3745]
    target.motion.attitude_xyzw: [-0.705284, 0.28601, -0.58703, -0.275986]
    target.motion.velocity_m_s: [0.0413, -0.0084, -0.00121]
    target.motion.spin_deg_s: [-8.0, -41.799, -13.272]
    target.motion.center_of_mass_m: [0.0027, 0.0018, 0.0089]
    target.motion.inertia_kg_m2:
    - [0.031834, 0.001505, -0.006033]
    - [0.001505, 0.028093, 0.003022]
    - [-0.006033, 0.003022, 0.033434]
    world.toward_sun: [-0.168, 0.372, 0.913]
- name: runaway-021
  set:
    seed: 323934
    target.motion.position_m: [1.3293, 0.0837, 1.2588]
    target.motion.attitude_xyzw: [0.894271, -0.028577, 0.092958, -0.436831]
    target.motion.velocity_m_s: [0.04642, 0.01571, -0.02463]
    target.motion.spin_deg_s: [-28.482, -21.563, 0.94]
    target.motion.center_of_mass_m: [-0.0046, -0.0051, 0.0114]
    target.motion.inertia_kg_m2:
    - [0.028587, -0.002501, 0.000376]
    - [-0.002501, 0.027017, -0.009073]
    - [0.000376, -0.009073, 0.028889]
    world.toward_sun: [-0.365, 0.917, 0.16]
- name: runaway-022
  set:
    seed: 612957
    target.motion.position_m: [1.3006, -0.0691, 1.3605]
    target.motion.attitude_xyzw: [0.10633, 0.673573, -0.345434, 0.644724]
    target.motion.velocity_m_s: [0.04465, 0.0062, -0.01455]
    target.motion.spin_deg_s: [18.963, 5.061, -11.723]
    target.motion.center_of_mass_m: [-0.0053, -0.0014, 0.0074]
    target.motion.inertia_kg_m2:
    - [0.038668, 0.002083, 0.001758]
    - [0.002083, 0.031139, -0.001348]
    - [0.001758, -0.001348, 0.03125]
    world.toward_sun: [-0.883, 0.053, 0.467]
- name: runaway-023
  set:
    seed: 955283
    target.motion.position_m: [1.221, -0.0313, 1.4085]
    target.motion.attitude_xyzw: [0.459415, 0.795464, 0.198905, -0.341485]
    target.motion.velocity_m_s: [0.03506, 0.01922, 0.00358]
    target.motion.spin_deg_s: [6.551, 30.166, 23.293]
    target.motion.center_of_mass_m: [-0.0019, 0.0093, -0.0104]
    target.motion.inertia_kg_m2:
    - [0.037258, 0.005118, 0.000712]
    - [0.005118, 0.036948, -0.006454]
    - [0.000712, -0.006454, 0.037003]
    world.toward_sun: [-0.254, 0.766, 0.59]
- name: runaway-024
  set:
    seed: 56733
    target.motion.position_m: [1.1776, 0.0537, 1.2889]
    target.motion.attitude_xyzw: [-0.779352, 0.083261, -0.361876, 0.504701]
    target.motion.velocity_m_s: [0.05836, -0.01281, -0.03631]
    target.motion.spin_deg_s: [49.479, -14.059, -6.38]
    target.motion.center_of_mass_m: [0.0007, 0.0064, -0.0032]
    target.motion.inertia_kg_m2:
    - [0.027068, -0.001477, 0.009965]
    - [-0.001477, 0.030527, 0.00732]
    - [0.009965, 0.00732, 0.028128]
    world.toward_sun: [-0.323, 0.062, 0.944]
- name: runaway-025
  set:
    seed: 139536
    target.motion.position_m: [1.2593, -0.0521, 1.3342]
    target.motion.attitude_xyzw: [-0.7464, 0.146512, -0.645426, -0.069615]
    target.motion.velocity_m_s: [0.06318, -0.02296, 0.03432]
    target.motion.spin_deg_s: [-32.12, -21.312, 4.796]
    target.motion.center_of_mass_m: [-0.0021, -0.0005, 0.0077]
    target.motion.inertia_kg_m2:
    - [0.022532, -0.006291, 0.000205]
    - [-0.006291, 0.012973, -0.00051]
    - [0.000205, -0.00051, 0.02413]
    world.toward_sun: [-0.28, 0.157, 0.947]
- name: runaway-026
  set:
    seed: 912886
    target.motion.position_m: [1.1765, 0.0254, 1.3979]
    target.motion.attitude_xyzw: [0.382301, 0.763157, 0.414288, 0.315915]
    target.motion.velocity_m_s: [0.05016, 0.0104, 0.0217]
    target.motion.spin_deg_s: [7.491, -46.584, 1.207]
    target.motion.center_of_mass_m: [0.0001, 0.0001, -0.0002]
    target.motion.inertia_kg_m2:
    - [0.037482, -0.004475, 0.002126]
    - [-0.004475, 0.042872, 0.001856]
    - [0.002126, 0.001856, 0.041761]
    world.toward_sun: [-0.553, 0.131, 0.823]
- name: runaway-027
  set:
    seed: 789125
    target.motion.position_m: [1.2561, 0.1062, 1.4397]
    target.motion.attitude_xyzw: [-0.879433, 0.273533, -0.362613, 0.142441]
    target.motion.velocity_m_s: [0.06307, 0.01088, -0.03366]
    target.motion.spin_deg_s: [-28.085, -18.382, 16.39]
    target.motion.center_of_mass_m: [0.0, -0.0035, 0.0015]
    target.motion.inertia_kg_m2:
    - [0.020699, -0.00582, -0.000109]
    - [-0.00582, 0.034722, -0.001666]
    - [-0.000109, -0.001666, 0.033739]
    world.toward_sun: [-0.881, -0.462, -0.102]
- name: runaway-028
  set:
    seed: 794570
    target.motion.position_m: [1.1945, 0.0142, 1.4498]
    target.motion.attitude_xyzw: [-0.051654, -0.061344, 0.992255, 0.094863]
    target.motion.velocity_m_s: [0.0401, 0.00689, -0.01131]
    target.motion.spin_deg_s: [35.533, 0.247, 13.721]
    target.motion.center_of_mass_m: [-0.0042, 0.0052, 0.0026]
    target.motion.inertia_kg_m2:
    - [0.040192, 0.007075, 0.000517]
    - [0.007075, 0.036483, -0.002976]
    - [0.000517, -0.002976, 0.039724]
    world.toward_sun: [-0.88, 0.411, 0.236]
- name: runaway-029
  set:
    seed: 603217
    target.motion.position_m: [1.2006, -0.0396, 1.4363]
    target.motion.attitude_xyzw: [-0.837647, 0.254584, 0.277771, -0.395448]
    target.motion.velocity_m_s: [0.04198, 0.0244, 0.01562]
    target.motion.spin_deg_s: [-6.583, -25.303, -4.847]
    target.motion.center_of_mass_m: [-0.0019, -0.003, -0.0068]
    target.motion.inertia_kg_m2:
    - [0.020698, 0.001019, 0.000825]
    - [0.001019, 0.014504, -0.00171]
    - [0.000825, -0.00171, 0.017911]
    world.toward_sun: [-0.636, 0.149, -0.757]
- name: runaway-030
  set:
    seed: 733986
    target.motion.position_m: [1.3262, -0.0958, 1.4349]
    target.motion.attitude_xyzw: [0.713034, 0.110178, 0.447935, 0.528014]
    target.motion.velocity_m_s: [0.05403, 0.00869, -0.01223]
    target.motion.spin_deg_s: [9.779, 36.731, -34.006]
    target.motion.center_of_mass_m: [-0.0005, 0.0007, -0.0014]
    target.motion.inertia_kg_m2:
    - [0.021814, -0.006252, -0.001228]
    - [-0.006252, 0.01646, -0.004072]
    - [-0.001228, -0.004072, 0.024213]
    world.toward_sun: [-0.637, -0.762, 0.119]
- name: runaway-031
  set:
    seed: 788502
    target.motion.position_m: [1.2127, 0.0301, 1.3932]
    target.motion.attitude_xyzw: [0.277066, -0.52204, -0.746379, 0.305985]
    target.motion.velocity_m_s: [0.05988, 0.03443, -0.03059]
    target.motion.spin_deg_s: [-10.347, 28.938, 18.118]
    target.motion.center_of_mass_m: [-0.0034, 0.0021, 0.0014]
    target.motion.inertia_kg_m2:
    - [0.042095, 0.000712, 0.002064]
    - [0.000712, 0.036948, -0.005584]
    - [0.002064, -0.005584, 0.039486]
    world.toward_sun: [-0.698, -0.716, 0.011]
- name: runaway-032
  set:
    seed: 833946
    target.motion.position_m: [1.2658, 0.0629, 1.428]
    target.motion.attitude_xyzw: [0.311588, 0.589479, -0.732984, 0.134768]
    target.motion.velocity_m_s: [0.04839, 0.01729, 0.00099]
    target.motion.spin_deg_s: [-15.111, -11.053, 26.072]
    target.motion.center_of_mass_m: [0.0026, -0.0006, -0.0068]
    target.motion.inertia_kg_m2:
    - [0.023582, -0.000597, -0.001358]
    - [-0.000597, 0.024164, 0.002106]
    - [-0.001358, 0.002106, 0.028094]
    world.toward_sun: [-0.745, -0.163, -0.646]
- name: runaway-033
  set:
    seed: 956218
    target.motion.position_m: [1.3225, -0.0647, 1.4158]
    target.motion.attitude_xyzw: [-0.654052, 0.448132, 0.594206, 0.135324]
    target.motion.velocity_m_s: [0.04168, 0.015, -0.02659]
    target.motion.spin_deg_s: [-25.598, -31.202, -10.079]
    target.motion.center_of_mass_m: [-0.0126, 0.0074, 0.0013]
    target.motion.inertia_kg_m2:
    - [0.033549, 0.001389, -0.00175]
    - [0.001389, 0.034978, 0.000113]
    - [-0.00175, 0.000113, 0.033508]
    world.toward_sun: [-0.458, -0.873, 0.168]
- name: runaway-034
  set:
    seed: 502675
    target.motion.position_m: [1.1986, 0.08, 1.3916]
    target.motion.attitude_xyzw: [0.653429, 0.392279, -0.644885, 0.057193]
    target.motion.velocity_m_s: [0.04349, 0.0073, -0.00252]
    target.motion.spin_deg_s: [-54.495, 18.257, -5.683]
    target.motion.center_of_mass_m: [0.0011, 0.0013, -0.0013]
    target.motion.inertia_kg_m2:
    - [0.032387, 0.004362, -0.005286]
    - [0.004362, 0.038194, -0.002348]
    - [-0.005286, -0.002348, 0.044514]
    world.toward_sun: [-0.409, 0.272, 0.871]
- name: runaway-035
  set:
    seed: 35025
    target.motion.position_m: [1.1822, 0.0726, 1.4253]
    target.motion.attitude_xyzw: [-0.864763, -0.165317, -0.235982, -0.4113]
    target.motion.velocity_m_s: [0.0525, 0.03031, -0.0361]
    target.motion.spin_deg_s: [-8.184, -18.143, -19.651]
    target.motion.center_of_mass_m: [0.0009, 0.0041, -0.0054]
    target.motion.inertia_kg_m2:
    - [0.023625, -0.006177, -0.005209]
    - [-0.006177, 0.037758, -0.002458]
    - [-0.005209, -0.002458, 0.036703]
    world.toward_sun: [-0.402, 0.906, 0.137]
- name: runaway-036
  set:
    seed: 156306
    target.motion.position_m: [1.2985, 0.0627, 1.4118]
    target.motion.attitude_xyzw: [-0.70177, 0.504612, 0.501592, -0.035921]
    target.motion.velocity_m_s: [0.04393, 0.02322, -0.02085]
    target.motion.spin_deg_s: [2.317, 15.49, -31.817]
    target.motion.center_of_mass_m: [0.008, 0.0043, 0.0053]
    target.motion.inertia_kg_m2:
    - [0.024445, -0.000508, 0.001211]
    - [-0.000508, 0.025674, -0.002556]
    - [0.001211, -0.002556, 0.031119]
    world.toward_sun: [-0.5, 0.762, -0.412]
- name: runaway-037
  set:
    seed: 338460
    target.motion.position_m: [1.2147, -0.0811, 1.4058]
    target.motion.attitude_xyzw: [-0.500087, 0.515241, 0.618915, -0.318408]
    target.motion.velocity_m_s: [0.04394, -0.01394, -0.01816]
    target.motion.spin_deg_s: [-7.621, -29.313, -15.465]
    target.motion.center_of_mass_m: [-0.0002, 0.0008, -0.0009]
    target.motion.inertia_kg_m2:
    - [0.040274, 0.00014, -0.000136]
    - [0.00014, 0.041083, -0.000269]
    - [-0.000136, -0.000269, 0.042501]
    world.toward_sun: [-0.265, -0.506, 0.821]
- name: runaway-038
  set:
    seed: 60893
    target.motion.position_m: [1.2412, -0.0875, 1.3382]
    target.motion.attitude_xyzw: [-0.272234, 0.7896, 0.418928, 0.356259]
    target.motion.velocity_m_s: [0.04235, 0.02093, -0.02502]
    target.motion.spin_deg_s: [5.001, 11.127, -24.826]
    target.motion.center_of_mass_m: [-0.0015, -0.0016, -0.0009]
    target.motion.inertia_kg_m2:
    - [0.032976, -0.002255, 0.001058]
    - [-0.002255, 0.026627, 0.004595]
    - [0.001058, 0.004595, 0.027678]
    world.toward_sun: [-0.899, 0.085, 0.43]
- name: runaway-039
  set:
    seed: 753791
    target.motion.position_m: [1.2451, 0.0765, 1.3137]
    target.motion.attitude_xyzw: [0.117615, -0.357689, 0.115882, 0.919128]
    target.motion.velocity_m_s: [0.04478, 0.02943, 0.01876]
    target.motion.spin_deg_s: [48.22, 17.395, 1.46]
    target.motion.center_of_mass_m: [0.0034, -0.0023, -0.0051]
    target.motion.inertia_kg_m2:
    - [0.014628, 0.002945, 0.006069]
    - [0.002945, 0.024558, -0.002613]
    - [0.006069, -0.002613, 0.01905]
    world.toward_sun: [-0.275, -0.707, -0.652]
- name: runaway-040
  set:
    seed: 895937
    target.motion.position_m: [1.1816, 0.0376, 1.3598]
    target.motion.attitude_xyzw: [0.616322, 0.404366, 0.538233, -0.408584]
    target.motion.velocity_m_s: [0.04418, -0.02841, -0.01624]
    target.motion.spin_deg_s: [22.511, -0.165, 0.77]
    target.motion.center_of_mass_m: [0.0021, -0.002, -0.0057]
    target.motion.inertia_kg_m2:
    - [0.023088, -0.008628, -0.00064]
    - [-0.008628, 0.024353, 0.000719]
    - [-0.00064, 0.000719, 0.02423]
    world.toward_sun: [-0.382, -0.667, -0.64]
- name: runaway-041
  set:
    seed: 15687
    target.motion.position_m: [1.2717, 0.1081, 1.3002]
    target.motion.attitude_xyzw: [0.205209, -0.125557, -0.926263, 0.290107]
    target.motion.velocity_m_s: [0.03812, 0.00806, -0.01356]
    target.motion.spin_deg_s: [-17.946, 4.541, -10.554]
    target.motion.center_of_mass_m: [-0.0094, 0.0035, -0.0031]
    target.motion.inertia_kg_m2:
    - [0.022463, -0.005625, 0.007561]
    - [-0.005625, 0.033473, 0.001895]
    - [0.007561, 0.001895, 0.031239]
    world.toward_sun: [-0.654, -0.743, 0.14]
- name: runaway-042
  set:
    seed: 122211
    target.motion.position_m: [1.1923, 0.0943, 1.3123]
    target.motion.attitude_xyzw: [-0.591504, 0.734473, -0.312305, -0.114624]
    target.motion.velocity_m_s: [0.02981, 0.01942, 0.01996]
    target.motion.spin_deg_s: [9.296, 37.795, 1.336]
    target.motion.center_of_mass_m: [0.0011, -0.0093, -0.0014]
    target.motion.inertia_kg_m2:
    - [0.014697, -0.00619, -0.000433]
    - [-0.00619, 0.01709, -0.000733]
    - [-0.000433, -0.000733, 0.023717]
    world.toward_sun: [-0.793, 0.48, -0.375]
- name: runaway-043
  set:
    seed: 452538
    target.motion.position_m: [1.2901, -0.1002, 1.2588]
    target.motion.attitude_xyzw: [-0.055472, -0.954289, -0.122332, 0.267001]
    target.motion.velocity_m_s: [0.04593, 0.01953, -0.01341]
    target.motion.spin_deg_s: [30.924, -23.631, 3.198]
    target.motion.center_of_mass_m: [-0.0009, 0.0009, -0.0013]
    target.motion.inertia_kg_m2:
    - [0.03714, 0.00508, 0.007008]
    - [0.00508, 0.030971, 0.006361]
    - [0.007008, 0.006361, 0.038233]
    world.toward_sun: [-0.672, 0.574, 0.469]
- name: runaway-044
  set:
    seed: 14760
    target.motion.position_m: [1.1819, -0.0291, 1.3611]
    target.motion.attitude_xyzw: [0.652321, 0.389659, -0.003452, 0.650101]
    target.motion.velocity_m_s: [0.04266, 0.02437, 0.00751]
    target.motion.spin_deg_s: [21.545, -28.618, -12.174]
    target.motion.center_of_mass_m: [-0.0003, 0.0001, 0.0002]
    target.motion.inertia_kg_m2:
    - [0.044797, -0.000366, 0.000514]
    - [-0.000366, 0.045652, 1.8e-05]
    - [0.000514, 1.8e-05, 0.044821]
    world.toward_sun: [-0.676, 0.145, -0.722]
- name: runaway-045
  set:
    seed: 759373
    target.motion.position_m: [1.1868, 0.1054, 1.3618]
    target.motion.attitude_xyzw: [0.230103, 0.27133, -0.208978, 0.910912]
    target.motion.velocity_m_s: [0.037, 0.02173, -0.02253]
    target.motion.spin_deg_s: [-3.059, -17.925, 11.475]
    target.motion.center_of_mass_m: [0.0027, 0.0003, -0.0004]
    target.motion.inertia_kg_m2:
    - [0.032762, 0.006165, 0.005993]
    - [0.006165, 0.024, -0.00183]
    - [0.005993, -0.00183, 0.027312]
    world.toward_sun: [-0.225, -0.331, 0.917]
- name: runaway-046
  set:
    seed: 104293
    target.motion.position_m: [1.228, -0.0991, 1.4144]
    target.motion.attitude_xyzw: [0.271442, -0.84157, -0.450008, -0.124791]
    target.motion.velocity_m_s: [0.04813, -0.00294, 0.01012]
    target.motion.spin_deg_s: [27.663, -27.458, -37.122]
    target.motion.center_of_mass_m: [0.0037, 0.0016, -0.0023]
    target.motion.inertia_kg_m2:
    - [0.030874, 0.001688, -0.003419]
    - [0.001688, 0.037375, 0.002919]
    - [-0.003419, 0.002919, 0.02754]
    world.toward_sun: [-0.655, 0.168, -0.737]
- name: runaway-047
  set:
    seed: 173038
    target.motion.position_m: [1.282, -0.0573, 1.4428]
    target.motion.attitude_xyzw: [0.828303, 0.249228, -0.176452, 0.46975]
    target.motion.velocity_m_s: [0.05584, -0.00662, -0.02464]
    target.motion.spin_deg_s: [-5.598, -30.421, 6.02]
    target.motion.center_of_mass_m: [0.0026, 0.0002, -0.0092]
    target.motion.inertia_kg_m2:
    - [0.040249, -0.009664, -0.002749]
    - [-0.009664, 0.034834, 0.002719]
    - [-0.002749, 0.002719, 0.029889]
    world.toward_sun: [-0.928, 0.372, -0.015]
- name: runaway-048
  set:
    seed: 875734
    target.motion.position_m: [1.3057, 0.0182, 1.433]
    target.motion.attitude_xyzw: [0.66931, -0.628532, 0.143773, -0.369188]
    target.motion.velocity_m_s: [0.06735, 0.03854, 0.01269]
    target.motion.spin_deg_s: [27.747, -8.363, -24.403]
    target.motion.center_of_mass_m: [-0.0037, 0.0007, -0.0027]
    target.motion.inertia_kg_m2:
    - [0.031831, 0.001935, -0.004852]
    - [0.001935, 0.037745, 0.003278]
    - [-0.004852, 0.003278, 0.030119]
    world.toward_sun: [-0.869, -0.282, 0.407]
- name: runaway-049
  set:
    seed: 496894
    target.motion.position_m: [1.2326, -0.0769, 1.3634]
    target.motion.attitude_xyzw: [0.225161, 0.48393, 0.439607, 0.722399]
    target.motion.velocity_m_s: [0.06945, 0.00313, -0.03826]
    target.motion.spin_deg_s: [-20.35, -15.884, 27.032]
    target.motion.center_of_mass_m: [-0.0053, 0.0003, 0.0079]
    target.motion.inertia_kg_m2:
    - [0.016942, 0.004011, -0.002465]
    - [0.004011, 0.021467, 0.001983]
    - [-0.002465, 0.001983, 0.022337]
    world.toward_sun: [-0.792, 0.084, 0.605]
- name: runaway-050
  set:
    seed: 472807
    target.motion.position_m: [1.1911, -0.0112, 1.3118]
    target.motion.attitude_xyzw: [-0.280505, -0.033546, -0.341092, 0.896576]
    target.motion.velocity_m_s: [0.04028, 0.013, -0.02438]
    target.motion.spin_deg_s: [-15.362, 5.796, 43.775]
    target.motion.center_of_mass_m: [-0.0004, 0.0035, 0.0133]
    target.motion.inertia_kg_m2:
    - [0.020802, 0.006126, 0.004461]
    - [0.006126, 0.018531, -0.001838]
    - [0.004461, -0.001838, 0.026942]
    world.toward_sun: [-0.632, -0.603, 0.487]
