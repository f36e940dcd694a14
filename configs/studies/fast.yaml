# 100 cases: the keystone at 30 to 90 deg/s, with short windows.
# A benchmark suite: every case can be won.
format: 1
scenario: tumble
cases:
- name: fast-001
  set:
    seed: 446333
    target.motion.position_m: [1.2369, -0.0695, 1.3472]
    target.motion.attitude_xyzw: [0.848622, -0.042697, -0.38743, -0.357652]
    target.motion.velocity_m_s: [-0.00034, 0.00023, 0.00019]
    target.motion.spin_deg_s: [-3.556, -40.344, 2.0]
    target.motion.center_of_mass_m: [0.0015, 0.0015, 0.0061]
    target.motion.inertia_kg_m2:
    - [0.045634, -0.00605, -0.006563]
    - [-0.00605, 0.046293, 0.007078]
    - [-0.006563, 0.007078, 0.046754]
    world.toward_sun: [-0.046, 0.624, -0.78]
- name: fast-002
  set:
    seed: 46959
    target.motion.position_m: [1.3249, -0.1018, 1.3079]
    target.motion.attitude_xyzw: [0.072551, -0.127979, -0.062337, -0.987153]
    target.motion.velocity_m_s: [-0.00056, -0.00082, 0.00069]
    target.motion.spin_deg_s: [32.534, 21.633, 36.988]
    target.motion.center_of_mass_m: [-0.0008, -0.003, 0.0005]
    target.motion.inertia_kg_m2:
    - [0.034195, 0.001506, -0.008316]
    - [0.001506, 0.030784, -0.000275]
    - [-0.008316, -0.000275, 0.051284]
    world.toward_sun: [-0.874, 0.112, 0.473]
- name: fast-003
  set:
    seed: 890911
    target.motion.position_m: [1.249, 0.0407, 1.4124]
    target.motion.attitude_xyzw: [0.264537, -0.700814, -0.635462, -0.187265]
    target.motion.velocity_m_s: [0.00104, 0.0012, -0.00337]
    target.motion.spin_deg_s: [-26.256, 32.437, 27.346]
    target.motion.center_of_mass_m: [-0.006, -0.0006, -0.012]
    target.motion.inertia_kg_m2:
    - [0.033381, -0.002517, -0.00194]
    - [-0.002517, 0.044766, -0.00039]
    - [-0.00194, -0.00039, 0.03847]
    world.toward_sun: [-0.714, -0.685, -0.143]
- name: fast-004
  set:
    seed: 216214
    target.motion.position_m: [1.2454, 0.0281, 1.2905]
    target.motion.attitude_xyzw: [-0.829367, 0.18593, -0.266163, 0.454684]
    target.motion.velocity_m_s: [0.00234, 0.00281, -0.00059]
    target.motion.spin_deg_s: [25.921, 31.288, -49.389]
    target.motion.center_of_mass_m: [-0.0002, -0.0002, 0.0007]
    target.motion.inertia_kg_m2:
    - [0.019126, 0.009819, -0.001766]
    - [0.009819, 0.030862, 0.00088]
    - [-0.001766, 0.00088, 0.035955]
    world.toward_sun: [-0.194, 0.728, -0.657]
- name: fast-005
  set:
    seed: 806180
    target.motion.position_m: [1.1856, -0.0313, 1.3951]
    target.motion.attitude_xyzw: [0.479262, -0.856292, 0.06801, -0.180129]
    target.motion.velocity_m_s: [-0.00172, 0.00172, 0.0043]
    target.motion.spin_deg_s: [13.102, -21.463, -41.171]
    target.motion.center_of_mass_m: [0.0041, 0.0002, -0.0037]
    target.motion.inertia_kg_m2:
    - [0.03403, -0.00055, -0.000485]
    - [-0.00055, 0.029481, -0.000279]
    - [-0.000485, -0.000279, 0.030344]
    world.toward_sun: [-0.919, 0.104, 0.381]
- name: fast-006
  set:
    seed: 278072
    target.motion.position_m: [1.288, -0.0006, 1.3542]
    target.motion.attitude_xyzw: [0.079835, -0.730804, -0.127417, -0.66582]
    target.motion.velocity_m_s: [0.00285, 3.0e-05, 0.00117]
    target.motion.spin_deg_s: [18.238, -26.266, -15.715]
    target.motion.center_of_mass_m: [0.0007, -0.0035, 0.0018]
    target.motion.inertia_kg_m2:
    - [0.031578, 0.003355, 0.003998]
    - [0.003355, 0.048879, 0.005109]
    - [0.003998, 0.005109, 0.029901]
    world.toward_sun: [-0.051, -0.998, 0.045]
- name: fast-007
  set:
    seed: 350677
    target.motion.position_m: [1.3075, -0.0391, 1.2562]
    target.motion.attitude_xyzw: [-0.855816, 0.429941, -0.259167, 0.12475]
    target.motion.velocity_m_s: [0.0001, 2.0e-05, 0.0001]
    target.motion.spin_deg_s: [33.778, -15.493, 47.632]
    target.motion.center_of_mass_m: [0.0017, 0.0118, 0.0085]
    target.motion.inertia_kg_m2:
    - [0.02106, -0.01024, -0.007178]
    - [-0.01024, 0.021124, -0.006825]
    - [-0.007178, -0.006825, 0.026793]
    world.toward_sun: [-0.267, 0.918, -0.292]
- name: fast-008
  set:
    seed: 609326
    target.motion.position_m: [1.2975, 0.0102, 1.2832]
    target.motion.attitude_xyzw: [0.207709, 0.733022, 0.429589, -0.484757]
    target.motion.velocity_m_s: [-0.00162, 0.00348, -0.00196]
    target.motion.spin_deg_s: [-17.211, -0.126, 35.149]
    target.motion.center_of_mass_m: [-0.0038, -0.0003, -0.003]
    target.motion.inertia_kg_m2:
    - [0.037782, 0.002826, -0.000474]
    - [0.002826, 0.026582, -0.001841]
    - [-0.000474, -0.001841, 0.041285]
    world.toward_sun: [-0.491, -0.779, 0.39]
- name: fast-009
  set:
    seed: 702713
    target.motion.position_m: [1.2541, -0.0599, 1.4005]
    target.motion.attitude_xyzw: [0.18861, -0.842113, 0.36193, 0.352531]
    target.motion.velocity_m_s: [0.00187, -0.00298, 0.00307]
    target.motion.spin_deg_s: [39.297, 41.213, -15.805]
    target.motion.center_of_mass_m: [-0.0007, -0.0003, 0.0028]
    target.motion.inertia_kg_m2:
    - [0.033964, -0.006145, 0.002347]
    - [-0.006145, 0.042206, 0.002104]
    - [0.002347, 0.002104, 0.026919]
    world.toward_sun: [-0.698, -0.468, -0.542]
- name: fast-010
  set:
    seed: 610697
    target.motion.position_m: [1.3155, 0.1014, 1.3955]
    target.motion.attitude_xyzw: [0.017552, -0.404966, -0.852551, -0.329925]
    target.motion.velocity_m_s: [0.00013, 0.00046, -0.00135]
    target.motion.spin_deg_s: [34.691, -23.118, 22.272]
    target.motion.center_of_mass_m: [0.0007, -0.0016, -0.0015]
    target.motion.inertia_kg_m2:
    - [0.037709, 0.005019, 0.002049]
    - [0.005019, 0.034806, 0.001216]
    - [0.002049, 0.001216, 0.032219]
    world.toward_sun: [-0.748, -0.316, -0.584]
- name: fast-011
  set:
    seed: 852515
    target.motion.position_m: [1.1923, 0.0174, 1.3519]
    target.motion.attitude_xyzw: [0.058287, -0.805786, -0.549211, -0.213726]
    target.motion.velocity_m_s: [-0.00027, 2.0e-05, 0.00031]
    target.motion.spin_deg_s: [-42.36, -46.186, -54.266]
    target.motion.center_of_mass_m: [-0.0033, -0.0057, -0.0006]
    target.motion.inertia_kg_m2:
    - [0.022986, -0.0032, 0.00244]
    - [-0.0032, 0.018825, 0.004353]
    - [0.00244, 0.004353, 0.021885]
    world.toward_sun: [-0.813, -0.582, 0.002]
- name: fast-012
  set:
    seed: 738365
    target.motion.position_m: [1.2835, -0.0733, 1.3851]
    target.motion.attitude_xyzw: [-0.321261, 0.763666, -0.537514, 0.157113]
    target.motion.velocity_m_s: [-0.0001, -0.00025, 0.00122]
    target.motion.spin_deg_s: [-4.499, -52.139, -8.92]
    target.motion.center_of_mass_m: [-0.0118, 0.0063, -0.0021]
    target.motion.inertia_kg_m2:
    - [0.023328, 0.000606, -0.00225]
    - [0.000606, 0.027149, -0.005463]
    - [-0.00225, -0.005463, 0.031448]
    world.toward_sun: [-0.614, 0.414, -0.672]
- name: fast-013
  set:
    seed: 367622
    target.motion.position_m: [1.2104, -0.0279, 1.37]
    target.motion.attitude_xyzw: [-0.185701, 0.106068, -0.947085, -0.239362]
    target.motion.velocity_m_s: [-5.0e-05, -0.00024, -0.00011]
    target.motion.spin_deg_s: [51.48, 34.118, 18.92]
    target.motion.center_of_mass_m: [0.0055, -0.0052, -0.0011]
    target.motion.inertia_kg_m2:
    - [0.037362, -0.001863, -0.000126]
    - [-0.001863, 0.035717, -0.008692]
    - [-0.000126, -0.008692, 0.024473]
    world.toward_sun: [-0.178, 0.984, -0.017]
- name: fast-014
  set:
    seed: 762149
    target.motion.position_m: [1.2485, 0.0756, 1.4455]
    target.motion.attitude_xyzw: [0.036768, 0.881801, 0.269406, 0.38535]
    target.motion.velocity_m_s: [-0.00338, -0.00187, -0.0013]
    target.motion.spin_deg_s: [25.296, 9.568, 23.967]
    target.motion.center_of_mass_m: [0.0096, 0.0018, -0.0031]
    target.motion.inertia_kg_m2:
    - [0.03184, 0.005708, 0.000108]
    - [0.005708, 0.034692, -0.002695]
    - [0.000108, -0.002695, 0.034913]
    world.toward_sun: [-0.412, 0.892, 0.186]
- name: fast-015
  set:
    seed: 586139
    target.motion.position_m: [1.3083, 0.0895, 1.4401]
    target.motion.attitude_xyzw: [-0.935778, -0.105208, -0.31045, 0.129893]
    target.motion.velocity_m_s: [-0.00095, -0.0016, 0.00025]
    target.motion.spin_deg_s: [39.037, 15.398, -5.151]
    target.motion.center_of_mass_m: [-0.0002, -0.0001, 0.0]
    target.motion.inertia_kg_m2:
    - [0.040134, -0.004363, -0.005805]
    - [-0.004363, 0.040585, 0.007388]
    - [-0.005805, 0.007388, 0.04033]
    world.toward_sun: [-0.07, -0.237, -0.969]
- name: fast-016
  set:
    seed: 920361
    target.motion.position_m: [1.2152, 0.0693, 1.3783]
    target.motion.attitude_xyzw: [0.613915, 0.034654, -0.421638, 0.66643]
    target.motion.velocity_m_s: [0.00076, 0.00199, -0.00084]
    target.motion.spin_deg_s: [3.851, -75.984, -10.436]
    target.motion.center_of_mass_m: [-0.0052, -0.0065, 0.011]
    target.motion.inertia_kg_m2:
    - [0.019002, 0.005032, -0.002553]
    - [0.005032, 0.028871, 0.000956]
    - [-0.002553, 0.000956, 0.031121]
    world.toward_sun: [-0.711, 0.69, 0.139]
- name: fast-017
  set:
    seed: 806106
    target.motion.position_m: [1.2616, -0.1048, 1.3823]
    target.motion.attitude_xyzw: [0.945494, 0.040395, 0.072229, -0.314948]
    target.motion.velocity_m_s: [-0.00011, 0.00035, 0.00119]
    target.motion.spin_deg_s: [-6.904, -27.457, 12.948]
    target.motion.center_of_mass_m: [-0.0071, -0.0035, -0.0022]
    target.motion.inertia_kg_m2:
    - [0.046012, 0.005548, -0.000238]
    - [0.005548, 0.028308, -0.001608]
    - [-0.000238, -0.001608, 0.027396]
    world.toward_sun: [-0.885, -0.433, 0.168]
- name: fast-018
  set:
    seed: 899997
    target.motion.position_m: [1.2513, -0.0697, 1.4492]
    target.motion.attitude_xyzw: [-0.831222, 0.25643, -0.252712, -0.423617]
    target.motion.velocity_m_s: [0.00031, 3.0e-05, 0.00052]
    target.motion.spin_deg_s: [-0.889, 2.906, 44.259]
    target.motion.center_of_mass_m: [0.0009, -0.0043, 0.0021]
    target.motion.inertia_kg_m2:
    - [0.023087, -0.000374, 0.001716]
    - [-0.000374, 0.021968, 0.002396]
    - [0.001716, 0.002396, 0.013258]
    world.toward_sun: [-0.565, 0.249, 0.786]
- name: fast-019
  set:
    seed: 682024
    target.motion.position_m: [1.2661, 0.0009, 1.2652]
    target.motion.attitude_xyzw: [-0.189325, -0.102338, -0.526916, -0.822218]
    target.motion.velocity_m_s: [-0.00019, -0.00028, 0.00056]
    target.motion.spin_deg_s: [12.908, -22.329, -27.86]
    target.motion.center_of_mass_m: [0.0055, 0.0042, -0.0071]
    target.motion.inertia_kg_m2:
    - [0.019223, -0.001458, 0.000472]
    - [-0.001458, 0.008183, -0.002751]
    - [0.000472, -0.002751, 0.018409]
    world.toward_sun: [-0.748, 0.332, -0.574]
- name: fast-020
  set:
    seed: 579065
    target.motion.position_m: [1.3257, -0.0911, 1.3836]
    target.motion.attitude_xyzw: [0.770954, -0.290358, -0.535761, -0.185154]
    target.motion.velocity_m_s: [0.00012, 3.0e-05, -2.0e-05]
    target.motion.spin_deg_s: [47.44, -11.532, 28.711]
    target.motion.center_of_mass_m: [0.0027, 0.0069, -0.0023]
    target.motion.inertia_kg_m2:
    - [0.015183, -0.000308, -0.0006]
    - [-0.000308, 0.014236, 0.0003]
    - [-0.0006, 0.0003, 0.014748]
    world.toward_sun: [-0.989, 0.064, -0.134]
- name: fast-021
  set:
    seed: 793421
    target.motion.position_m: [1.2326, 0.0747, 1.2606]
    target.motion.attitude_xyzw: [0.340617, 0.198163, -0.39502, -0.829862]
    target.motion.velocity_m_s: [-0.00078, -0.00021, -5.0e-05]
    target.motion.spin_deg_s: [-36.151, 33.56, -42.031]
    target.motion.center_of_mass_m: [0.0005, -0.0042, 0.0028]
    target.motion.inertia_kg_m2:
    - [0.017453, -0.001113, 0.003258]
    - [-0.001113, 0.017242, 0.00442]
    - [0.003258, 0.00442, 0.010308]
    world.toward_sun: [-0.079, 0.095, 0.992]
- name: fast-022
  set:
    seed: 413358
    target.motion.position_m: [1.2498, 0.0247, 1.4311]
    target.motion.attitude_xyzw: [-0.962823, -0.135747, -0.211547, -0.098959]
    target.motion.velocity_m_s: [0.0009, -0.00093, 0.00274]
    target.motion.spin_deg_s: [41.774, -23.184, 21.977]
    target.motion.center_of_mass_m: [0.0035, -0.006, 0.0002]
    target.motion.inertia_kg_m2:
    - [0.020739, -0.001472, 6.4e-05]
    - [-0.001472, 0.014232, 0.005425]
    - [6.4e-05, 0.005425, 0.02304]
    world.toward_sun: [-0.426, -0.879, 0.213]
- name: fast-023
  set:
    seed: 925369
    target.motion.position_m: [1.2765, 0.048, 1.2941]
    target.motion.attitude_xyzw: [0.775482, -0.303318, 0.23049, -0.503488]
    target.motion.velocity_m_s: [0.00171, -2.0e-05, -0.0025]
    target.motion.spin_deg_s: [21.642, 34.517, 23.482]
    target.motion.center_of_mass_m: [0.0016, -0.0026, 0.0039]
    target.motion.inertia_kg_m2:
    - [0.020302, 0.005535, -0.002953]
    - [0.005535, 0.019534, 0.003137]
    - [-0.002953, 0.003137, 0.024289]
    world.toward_sun: [-0.73, -0.626, 0.273]
- name: fast-024
  set:
    seed: 459996
    target.motion.position_m: [1.2943, -0.0209, 1.4065]
    target.motion.attitude_xyzw: [0.841527, 0.386084, -0.228422, 0.30099]
    target.motion.velocity_m_s: [-0.00379, 0.00267, 0.00058]
    target.motion.spin_deg_s: [21.392, -36.197, 24.619]
    target.motion.center_of_mass_m: [-0.0005, 0.0, -0.0002]
    target.motion.inertia_kg_m2:
    - [0.025302, -0.010348, 0.00157]
    - [-0.010348, 0.025664, 0.001043]
    - [0.00157, 0.001043, 0.03717]
    world.toward_sun: [-0.874, -0.48, 0.079]
- name: fast-025
  set:
    seed: 954844
    target.motion.position_m: [1.2944, -0.0516, 1.4089]
    target.motion.attitude_xyzw: [0.003417, 0.429817, 0.784243, -0.447446]
    target.motion.velocity_m_s: [-0.00197, 0.00083, -0.00105]
    target.motion.spin_deg_s: [79.669, -16.431, 32.768]
    target.motion.center_of_mass_m: [0.0006, 0.0072, -0.0037]
    target.motion.inertia_kg_m2:
    - [0.014441, -0.003655, 0.006151]
    - [-0.003655, 0.022431, 0.002474]
    - [0.006151, 0.002474, 0.020048]
    world.toward_sun: [-0.133, -0.645, 0.752]
- name: fast-026
  set:
    seed: 407481
    target.motion.position_m: [1.3004, 0.0756, 1.4223]
    target.motion.attitude_xyzw: [-0.61712, 0.738196, -0.268213, -0.04787]
    target.motion.velocity_m_s: [-1.0e-05, -3.0e-05, -0.00012]
    target.motion.spin_deg_s: [14.824, 6.097, 66.862]
    target.motion.center_of_mass_m: [-0.0027, 0.0004, 0.0077]
    target.motion.inertia_kg_m2:
    - [0.026397, 0.001169, -0.0037]
    - [0.001169, 0.018996, -0.006895]
    - [-0.0037, -0.006895, 0.026742]
    world.toward_sun: [-0.464, 0.303, 0.832]
- name: fast-027
  set:
    seed: 22277
    target.motion.position_m: [1.2205, 0.0751, 1.4136]
    target.motion.attitude_xyzw: [0.075345, -0.106006, 0.923212, -0.361616]
    target.motion.velocity_m_s: [-0.00124, -4.0e-05, 0.00037]
    target.motion.spin_deg_s: [5.862, 32.109, 12.81]
    target.motion.center_of_mass_m: [0.0, -0.0005, 0.0034]
    target.motion.inertia_kg_m2:
    - [0.015385, -0.000707, 0.006503]
    - [-0.000707, 0.028312, -0.000209]
    - [0.006503, -0.000209, 0.025385]
    world.toward_sun: [-0.633, 0.773, -0.025]
- name: fast-028
  set:
    seed: 386814
    target.motion.position_m: [1.1792, 0.1169, 1.3577]
    target.motion.attitude_xyzw: [-0.578549, 0.583596, -0.565865, 0.067032]
    target.motion.velocity_m_s: [0.00239, 0.00025, 2.0e-05]
    target.motion.spin_deg_s: [-14.951, 7.43, -27.208]
    target.motion.center_of_mass_m: [-0.0015, 0.0016, 0.0001]
    target.motion.inertia_kg_m2:
    - [0.04016, -0.005825, 0.001932]
    - [-0.005825, 0.045723, 0.001474]
    - [0.001932, 0.001474, 0.033692]
    world.toward_sun: [-0.298, 0.927, 0.228]
- name: fast-029
  set:
    seed: 90939
    target.motion.position_m: [1.2142, -0.0101, 1.3638]
    target.motion.attitude_xyzw: [0.60062, -0.210803, 0.018384, 0.771025]
    target.motion.velocity_m_s: [0.00138, 0.00233, -0.00032]
    target.motion.spin_deg_s: [21.423, -3.693, 21.954]
    target.motion.center_of_mass_m: [-0.0027, 0.0045, 0.0128]
    target.motion.inertia_kg_m2:
    - [0.032585, -0.000672, -0.000562]
    - [-0.000672, 0.044738, 0.009166]
    - [-0.000562, 0.009166, 0.039141]
    world.toward_sun: [-0.195, -0.236, 0.952]
- name: fast-030
  set:
    seed: 980985
    target.motion.position_m: [1.2852, -0.1121, 1.327]
    target.motion.attitude_xyzw: [0.344768, -0.803733, 0.476608, -0.089403]
    target.motion.velocity_m_s: [-0.00395, 0.00089, -0.00193]
    target.motion.spin_deg_s: [-6.47, -32.96, 14.682]
    target.motion.center_of_mass_m: [0.004, -0.0107, -0.0022]
    target.motion.inertia_kg_m2:
    - [0.045405, 0.00341, -0.001383]
    - [0.00341, 0.041462, 0.003471]
    - [-0.001383, 0.003471, 0.041943]
    world.toward_sun: [-0.952, 0.235, -0.197]
- name: fast-031
  set:
    seed: 661705
    target.motion.position_m: [1.2341, 0.0584, 1.4465]
    target.motion.attitude_xyzw: [0.16672, -0.458346, 0.014626, -0.872874]
    target.motion.velocity_m_s: [-0.0005, 0.00057, -0.00048]
    target.motion.spin_deg_s: [-26.341, -1.799, 45.055]
    target.motion.center_of_mass_m: [-0.0018, -0.0037, 0.0092]
    target.motion.inertia_kg_m2:
    - [0.016211, -0.006523, -0.001858]
    - [-0.006523, 0.019283, -0.002647]
    - [-0.001858, -0.002647, 0.021605]
    world.toward_sun: [-0.247, -0.898, 0.363]
- name: fast-032
  set:
    seed: 361055
    target.motion.position_m: [1.2079, -0.0035, 1.3536]
    target.motion.attitude_xyzw: [0.560083, 0.087638, 0.561649, -0.602641]
    target.motion.velocity_m_s: [-0.00199, 0.00075, 0.00013]
    target.motion.spin_deg_s: [-20.909, 15.414, -26.834]
    target.motion.center_of_mass_m: [-0.0008, -0.0011, -0.0035]
    target.motion.inertia_kg_m2:
    - [0.032205, 0.001723, 0.000239]
    - [0.001723, 0.031434, -0.000276]
    - [0.000239, -0.000276, 0.02947]
    world.toward_sun: [-0.992, -0.057, -0.115]
- name: fast-033
  set:
    seed: 495693
    target.motion.position_m: [1.1764, 0.0052, 1.3898]
    target.motion.attitude_xyzw: [-0.347017, 0.009266, 0.894044, -0.283157]
    target.motion.velocity_m_s: [0.00156, 0.00051, -0.0024]
    target.motion.spin_deg_s: [-31.64, 22.618, 36.631]
    target.motion.center_of_mass_m: [0.0044, -0.0007, -0.0019]
    target.motion.inertia_kg_m2:
    - [0.02074, 0.002158, -0.00054]
    - [0.002158, 0.014059, 0.002013]
    - [-0.00054, 0.002013, 0.020913]
    world.toward_sun: [-0.951, -0.236, -0.199]
- name: fast-034
  set:
    seed: 811299
    target.motion.position_m: [1.2369, 0.0907, 1.3606]
    target.motion.attitude_xyzw: [0.43957, -0.677614, -0.028218, 0.588915]
    target.motion.velocity_m_s: [-8.0e-05, -2.0e-05, 6.0e-05]
    target.motion.spin_deg_s: [-33.205, -10.881, 13.982]
    target.motion.center_of_mass_m: [-0.0005, 0.003, -0.0013]
    target.motion.inertia_kg_m2:
    - [0.023102, -0.004291, -0.001147]
    - [-0.004291, 0.0272, 0.003959]
    - [-0.001147, 0.003959, 0.029501]
    world.toward_sun: [-0.568, 0.375, -0.733]
- name: fast-035
  set:
    seed: 105307
    target.motion.position_m: [1.1804, -0.0136, 1.3574]
    target.motion.attitude_xyzw: [0.09383, 0.351355, 0.727659, 0.5816]
    target.motion.velocity_m_s: [1.0e-05, 0.0, -1.0e-05]
    target.motion.spin_deg_s: [-46.811, 39.585, -8.129]
    target.motion.center_of_mass_m: [0.0025, -0.0058, -0.0039]
    target.motion.inertia_kg_m2:
    - [0.027624, 0.008129, 0.005213]
    - [0.008129, 0.019914, -0.008387]
    - [0.005213, -0.008387, 0.02412]
    world.toward_sun: [-0.402, 0.891, 0.21]
- name: fast-036
  set:
    seed: 262970
    target.motion.position_m: [1.207, 0.0943, 1.3595]
    target.motion.attitude_xyzw: [-0.165307, -0.411679, 0.85678, -0.262912]
    target.motion.velocity_m_s: [-0.00044, -0.0014, 0.00094]
    target.motion.spin_deg_s: [-29.866, -4.302, -41.747]
    target.motion.center_of_mass_m: [0.0051, 0.0077, 0.0052]
    target.motion.inertia_kg_m2:
    - [0.041277, 0.001227, -0.002541]
    - [0.001227, 0.040022, -0.000349]
    - [-0.002541, -0.000349, 0.046651]
    world.toward_sun: [-0.351, -0.775, -0.526]
- name: fast-037
  set:
    seed: 469075
    target.motion.position_m: [1.3233, -0.0546, 1.2966]
    target.motion.attitude_xyzw: [-0.836404, 0.321131, -0.390921, -0.210912]
    target.motion.velocity_m_s: [0.00022, 0.00017, 0.00045]
    target.motion.spin_deg_s: [46.138, -45.408, -4.769]
    target.motion.center_of_mass_m: [0.005, -0.0044, -0.0111]
    target.motion.inertia_kg_m2:
    - [0.021977, 0.000943, 0.003091]
    - [0.000943, 0.022918, 0.004152]
    - [0.003091, 0.004152, 0.01443]
    world.toward_sun: [-0.763, 0.626, 0.164]
- name: fast-038
  set:
    seed: 806064
    target.motion.position_m: [1.1762, 0.0056, 1.4219]
    target.motion.attitude_xyzw: [-0.278121, -0.480638, -0.801261, 0.222747]
    target.motion.velocity_m_s: [0.00054, 0.0005, -0.00109]
    target.motion.spin_deg_s: [24.319, 11.568, -15.638]
    target.motion.center_of_mass_m: [-0.0021, -0.0029, 0.0012]
    target.motion.inertia_kg_m2:
    - [0.034628, 0.002602, 1.3e-05]
    - [0.002602, 0.042438, -0.005025]
    - [1.3e-05, -0.005025, 0.035127]
    world.toward_sun: [-0.807, 0.074, -0.586]
- name: fast-039
  set:
    seed: 464211
    target.motion.position_m: [1.2597, 0.1179, 1.3799]
    target.motion.attitude_xyzw: [0.636352, 0.149766, 0.19619, 0.730846]
    target.motion.velocity_m_s: [0.00066, -0.00011, -0.00127]
    target.motion.spin_deg_s: [16.39, -28.447, -42.935]
    target.motion.center_of_mass_m: [0.0083, 0.0078, 0.0057]
    target.motion.inertia_kg_m2:
    - [0.017464, -0.000572, -0.001519]
    - [-0.000572, 0.035205, 0.001279]
    - [-0.001519, 0.001279, 0.040091]
    world.toward_sun: [-0.661, 0.205, 0.722]
- name: fast-040
  set:
    seed: 951487
    target.motion.position_m: [1.2145, -0.0856, 1.4201]
    target.motion.attitude_xyzw: [0.845266, 0.233827, -0.385895, 0.286243]
    target.motion.velocity_m_s: [-6.0e-05, 2.0e-05, 3.0e-05]
    target.motion.spin_deg_s: [38.082, 50.197, 40.54]
    target.motion.center_of_mass_m: [0.001, -0.0002, 0.001]
    target.motion.inertia_kg_m2:
    - [0.033919, -0.005211, 0.003247]
    - [-0.005211, 0.030391, -0.001936]
    - [0.003247, -0.001936, 0.027243]
    world.toward_sun: [-0.564, 0.475, -0.675]
- name: fast-041
  set:
    seed: 277661
    target.motion.position_m: [1.1903, 0.0606, 1.4461]
    target.motion.attitude_xyzw: [-0.912434, 0.364086, -0.020037, 0.185753]
    target.motion.velocity_m_s: [-0.00053, 0.00024, 0.00065]
    target.motion.spin_deg_s: [-2.898, -48.841, 35.235]
    target.motion.center_of_mass_m: [-0.0031, 0.0085, -0.0055]
    target.motion.inertia_kg_m2:
    - [0.038159, 0.007593, 0.006224]
    - [0.007593, 0.046948, 0.006871]
    - [0.006224, 0.006871, 0.038689]
    world.toward_sun: [-0.985, 0.003, -0.175]
- name: fast-042
  set:
    seed: 640765
    target.motion.position_m: [1.2834, 0.0704, 1.3045]
    target.motion.attitude_xyzw: [0.359681, -0.711958, -0.43495, -0.417807]
    target.motion.velocity_m_s: [-0.00142, 0.0027, -0.00216]
    target.motion.spin_deg_s: [-19.862, 73.769, 27.554]
    target.motion.center_of_mass_m: [-0.0002, 0.0013, 0.0015]
    target.motion.inertia_kg_m2:
    - [0.040472, -0.002282, -0.003528]
    - [-0.002282, 0.03918, -0.00456]
    - [-0.003528, -0.00456, 0.040151]
    world.toward_sun: [-0.777, 0.61, 0.154]
- name: fast-043
  set:
    seed: 963420
    target.motion.position_m: [1.2475, -0.0822, 1.3681]
    target.motion.attitude_xyzw: [0.55507, 0.277888, 0.396812, 0.676178]
    target.motion.velocity_m_s: [0.00174, -0.00086, 0.00149]
    target.motion.spin_deg_s: [36.236, -8.597, -21.708]
    target.motion.center_of_mass_m: [0.0026, -0.0036, -0.0066]
    target.motion.inertia_kg_m2:
    - [0.02879, 0.00648, -0.004936]
    - [0.00648, 0.04431, -0.004869]
    - [-0.004936, -0.004869, 0.030475]
    world.toward_sun: [-0.527, 0.674, 0.517]
- name: fast-044
  set:
    seed: 622737
    target.motion.position_m: [1.181, 0.081, 1.3498]
    target.motion.attitude_xyzw: [0.687322, -0.646994, 0.220814, -0.245415]
    target.motion.velocity_m_s: [-0.00179, -0.00161, -0.00202]
    target.motion.spin_deg_s: [24.404, 52.212, 62.908]
    target.motion.center_of_mass_m: [-0.0083, -0.005, 0.004]
    target.motion.inertia_kg_m2:
    - [0.023183, 0.000708, 0.009472]
    - [0.000708, 0.030487, -0.000267]
    - [0.009472, -0.000267, 0.019654]
    world.toward_sun: [-0.153, 0.957, -0.246]
- name: fast-045
  set:
    seed: 782154
    target.motion.position_m: [1.2641, -0.0224, 1.2553]
    target.motion.attitude_xyzw: [-0.245179, 0.837448, -0.126835, -0.47168]
    target.motion.velocity_m_s: [-0.00071, 0.00074, 0.00123]
    target.motion.spin_deg_s: [-33.929, 52.553, -10.795]
    target.motion.center_of_mass_m: [0.0021, 0.0008, -0.0026]
    target.motion.inertia_kg_m2:
    - [0.028262, -0.001292, -0.009109]
    - [-0.001292, 0.032991, 0.005491]
    - [-0.009109, 0.005491, 0.029379]
    world.toward_sun: [-0.842, -0.507, -0.184]
- name: fast-046
  set:
    seed: 832760
    target.motion.position_m: [1.2358, 0.0509, 1.2722]
    target.motion.attitude_xyzw: [-0.091776, 0.528454, 0.745052, -0.396498]
    target.motion.velocity_m_s: [0.00021, 0.00156, 0.00197]
    target.motion.spin_deg_s: [-19.738, 5.666, 59.306]
    target.motion.center_of_mass_m: [0.0098, -0.0032, -0.0009]
    target.motion.inertia_kg_m2:
    - [0.039418, -0.005774, -0.002495]
    - [-0.005774, 0.036931, -0.001575]
    - [-0.002495, -0.001575, 0.034298]
    world.toward_sun: [-0.132, -0.881, 0.455]
- name: fast-047
  set:
    seed: 664230
    target.motion.position_m: [1.2858, 0.098, 1.4123]
    target.motion.attitude_xyzw: [-0.130033, -0.526194, 0.343726, -0.766853]
    target.motion.velocity_m_s: [-0.00141, -0.00075, 0.00178]
    target.motion.spin_deg_s: [23.942, -21.316, 1.876]
    target.motion.center_of_mass_m: [0.0028, 0.0003, -0.0017]
    target.motion.inertia_kg_m2:
    - [0.027436, 0.002365, 0.00077]
    - [0.002365, 0.020208, -0.003948]
    - [0.00077, -0.003948, 0.029313]
    world.toward_sun: [-0.144, -0.025, -0.989]
- name: fast-048
  set:
    seed: 561049
    target.motion.position_m: [1.1766, -0.1019, 1.2504]
    target.motion.attitude_xyzw: [-0.620431, -0.235617, -0.712341, 0.228298]
    target.motion.velocity_m_s: [0.00043, 0.00052, 7.0e-05]
    target.motion.spin_deg_s: [-12.128, -29.224, 23.427]
    target.motion.center_of_mass_m: [0.0004, -0.0006, -0.0012]
    target.motion.inertia_kg_m2:
    - [0.022264, -0.0027, 0.005004]
    - [-0.0027, 0.023613, 0.003827]
    - [0.005004, 0.003827, 0.019069]
    world.toward_sun: [-0.78, 0.291, 0.554]
- name: fast-049
  set:
    seed: 561483
    target.motion.position_m: [1.3271, -0.0305, 1.3217]
    target.motion.attitude_xyzw: [0.543044, -0.352634, 0.059195, 0.759768]
    target.motion.velocity_m_s: [-0.00153, -0.00043, -0.00049]
    target.motion.spin_deg_s: [-24.935, -29.014, -20.11]
    target.motion.center_of_mass_m: [0.0009, -0.0001, 0.0101]
    target.motion.inertia_kg_m2:
    - [0.018793, -0.002568, -0.005127]
    - [-0.002568, 0.024004, -0.00208]
    - [-0.005127, -0.00208, 0.019822]
    world.toward_sun: [-0.804, -0.593, -0.032]
- name: fast-050
  set:
    seed: 326864
    target.motion.position_m: [1.1875, 0.0459, 1.3324]
    target.motion.attitude_xyzw: [-0.079652, -0.147036, 0.222511, 0.960482]
    target.motion.velocity_m_s: [-0.00131, 0.00052, 0.00155]
    target.motion.spin_deg_s: [-11.169, 43.31, 56.583]
    target.motion.center_of_mass_m: [-0.0027, -0.0003, -0.0003]
    target.motion.inertia_kg_m2:
    - [0.021048, 0.00426, 0.00041]
    - [0.00426, 0.025763, 0.001468]
    - [0.00041, 0.001468, 0.019375]
    world.toward_sun: [-0.906, 0.152, 0.394]
- name: fast-051
  set:
    seed: 765236
    target.motion.position_m: [1.208, 0.0981, 1.3061]
    target.motion.attitude_xyzw: [-0.225604, -0.266801, -0.828213, 0.438159]
    target.motion.velocity_m_s: [-3.0e-05, -0.00012, 0.0]
    target.motion.spin_deg_s: [-46.796, -25.854, -10.681]
    target.motion.center_of_mass_m: [0.0063, -0.0052, -0.0065]
    target.motion.inertia_kg_m2:
    - [0.034856, 0.003945, -0.002181]
    - [0.003945, 0.034644, 0.001504]
    - [-0.002181, 0.001504, 0.03036]
    world.toward_sun: [-0.912, 0.302, 0.279]
- name: fast-052
  set:
    seed: 914137
    target.motion.position_m: [1.1804, 0.0919, 1.354]
    target.motion.attitude_xyzw: [-0.781813, 0.574254, -0.103997, -0.21951]
    target.motion.velocity_m_s: [0.00012, 0.00222, -0.00202]
    target.motion.spin_deg_s: [-52.648, 7.565, -1.875]
    target.motion.center_of_mass_m: [0.0013, 0.0005, 0.0001]
    target.motion.inertia_kg_m2:
    - [0.023677, -0.000268, -0.0016]
    - [-0.000268, 0.022807, 0.001637]
    - [-0.0016, 0.001637, 0.023156]
    world.toward_sun: [-0.83, 0.329, 0.45]
- name: fast-053
  set:
    seed: 947225
    target.motion.position_m: [1.2949, 0.0055, 1.3286]
    target.motion.attitude_xyzw: [-0.330073, 0.38356, -0.618254, 0.601412]
    target.motion.velocity_m_s: [-0.00039, -0.00294, -0.00068]
    target.motion.spin_deg_s: [-25.236, 40.636, -7.315]
    target.motion.center_of_mass_m: [0.0103, 0.003, -0.0004]
    target.motion.inertia_kg_m2:
    - [0.038507, 0.002391, 0.004101]
    - [0.002391, 0.041089, -0.00216]
    - [0.004101, -0.00216, 0.033624]
    world.toward_sun: [-0.098, 0.867, 0.488]
- name: fast-054
  set:
    seed: 265259
    target.motion.position_m: [1.283, -0.0858, 1.314]
    target.motion.attitude_xyzw: [0.157637, 0.257991, -0.904306, -0.301368]
    target.motion.velocity_m_s: [0.00142, -0.00023, 0.00255]
    target.motion.spin_deg_s: [39.876, -2.089, -23.597]
    target.motion.center_of_mass_m: [-0.0019, 0.0022, 0.0011]
    target.motion.inertia_kg_m2:
    - [0.033053, 0.000291, 0.006762]
    - [0.000291, 0.035358, -0.00233]
    - [0.006762, -0.00233, 0.020535]
    world.toward_sun: [-0.794, 0.584, -0.17]
- name: fast-055
  set:
    seed: 644875
    target.motion.position_m: [1.3237, 0.1035, 1.2778]
    target.motion.attitude_xyzw: [0.157872, -0.772674, 0.290242, -0.542044]
    target.motion.velocity_m_s: [-0.00372, -0.00178, -0.00213]
    target.motion.spin_deg_s: [17.178, -42.774, 57.593]
    target.motion.center_of_mass_m: [-0.0012, -0.0009, 0.0028]
    target.motion.inertia_kg_m2:
    - [0.012235, 0.001307, 0.000734]
    - [0.001307, 0.011011, -0.002585]
    - [0.000734, -0.002585, 0.012349]
    world.toward_sun: [-0.918, -0.268, -0.292]
- name: fast-056
  set:
    seed: 269197
    target.motion.position_m: [1.2666, -0.0696, 1.2622]
    target.motion.attitude_xyzw: [0.271741, 0.446641, 0.800231, -0.293767]
    target.motion.velocity_m_s: [0.00134, -0.00038, 0.00206]
    target.motion.spin_deg_s: [-30.556, -10.637, -0.077]
    target.motion.center_of_mass_m: [-0.0042, 0.0052, 0.0035]
    target.motion.inertia_kg_m2:
    - [0.015266, -0.002515, -0.007942]
    - [-0.002515, 0.023134, -0.002391]
    - [-0.007942, -0.002391, 0.016397]
    world.toward_sun: [-0.541, 0.055, 0.839]
- name: fast-057
  set:
    seed: 403102
    target.motion.position_m: [1.235, 0.0966, 1.2831]
    target.motion.attitude_xyzw: [-0.481017, 0.024412, 0.356602, 0.800538]
    target.motion.velocity_m_s: [0.00244, -1.0e-05, 0.00211]
    target.motion.spin_deg_s: [-23.722, -11.048, -18.921]
    target.motion.center_of_mass_m: [0.0042, -0.0011, -0.0075]
    target.motion.inertia_kg_m2:
    - [0.036151, -0.000368, -5.8e-05]
    - [-0.000368, 0.036806, 0.000628]
    - [-5.8e-05, 0.000628, 0.037014]
    world.toward_sun: [-0.697, -0.227, 0.68]
- name: fast-058
  set:
    seed: 107718
    target.motion.position_m: [1.2386, 0.0458, 1.3958]
    target.motion.attitude_xyzw: [0.203431, -0.111618, -0.418559, -0.878046]
    target.motion.velocity_m_s: [0.00141, -0.00107, -0.00361]
    target.motion.spin_deg_s: [-39.738, -34.787, -11.935]
    target.motion.center_of_mass_m: [0.0097, -0.0012, 0.0054]
    target.motion.inertia_kg_m2:
    - [0.035646, 0.004833, 0.004256]
    - [0.004833, 0.018756, 0.002974]
    - [0.004256, 0.002974, 0.030115]
    world.toward_sun: [-0.68, 0.23, 0.696]
- name: fast-059
  set:
    seed: 389758
    target.motion.position_m: [1.2028, 0.0783, 1.3998]
    target.motion.attitude_xyzw: [0.597183, 0.415859, 0.473391, -0.496322]
    target.motion.velocity_m_s: [1.0e-05, 0.0, -1.0e-05]
    target.motion.spin_deg_s: [28.034, 21.626, -15.969]
    target.motion.center_of_mass_m: [-0.0018, 0.0018, 0.0042]
    target.motion.inertia_kg_m2:
    - [0.022332, -0.000219, -7.4e-05]
    - [-0.000219, 0.023928, -0.00014]
    - [-7.4e-05, -0.00014, 0.02436]
    world.toward_sun: [-0.084, -0.553, 0.829]
- name: fast-060
  set:
    seed: 990867
    target.motion.position_m: [1.1728, -0.0878, 1.2851]
    target.motion.attitude_xyzw: [-0.199977, -0.364063, 0.719049, 0.557167]
    target.motion.velocity_m_s: [-0.00136, 0.00036, -0.0002]
    target.motion.spin_deg_s: [-16.865, -52.782, 28.855]
    target.motion.center_of_mass_m: [-0.001, 0.0027, 0.0011]
    target.motion.inertia_kg_m2:
    - [0.026065, 0.002564, 0.000538]
    - [0.002564, 0.022845, 0.002387]
    - [0.000538, 0.002387, 0.019334]
    world.toward_sun: [-0.107, 0.984, -0.142]
- name: fast-061
  set:
    seed: 377399
    target.motion.position_m: [1.3214, 0.0855, 1.3116]
    target.motion.attitude_xyzw: [-0.235914, 0.655232, -0.546115, -0.46559]
    target.motion.velocity_m_s: [0.00078, -0.00263, -0.00176]
    target.motion.spin_deg_s: [33.78, 16.04, 6.198]
    target.motion.center_of_mass_m: [0.0006, -0.0006, 0.0]
    target.motion.inertia_kg_m2:
    - [0.010183, -0.000567, 0.001428]
    - [-0.000567, 0.010299, 0.001274]
    - [0.001428, 0.001274, 0.009452]
    world.toward_sun: [-0.922, 0.162, -0.353]
- name: fast-062
  set:
    seed: 246449
    target.motion.position_m: [1.2293, -0.0988, 1.3217]
    target.motion.attitude_xyzw: [0.480547, 0.502233, -0.648906, 0.309447]
    target.motion.velocity_m_s: [-0.00017, -0.00143, -0.00142]
    target.motion.spin_deg_s: [29.981, 37.156, -1.841]
    target.motion.center_of_mass_m: [-0.0096, -0.0075, -0.0016]
    target.motion.inertia_kg_m2:
    - [0.02861, -0.000609, 0.001278]
    - [-0.000609, 0.022224, -0.006267]
    - [0.001278, -0.006267, 0.020953]
    world.toward_sun: [-0.238, -0.521, 0.82]
- name: fast-063
  set:
    seed: 789801
    target.motion.position_m: [1.2553, -0.1028, 1.268]
    target.motion.attitude_xyzw: [-0.479998, 0.57226, -0.373339, 0.550217]
    target.motion.velocity_m_s: [0.00046, 0.00209, 0.00125]
    target.motion.spin_deg_s: [-41.58, -1.608, 26.887]
    target.motion.center_of_mass_m: [0.0016, 0.0054, 0.0064]
    target.motion.inertia_kg_m2:
    - [0.049772, -0.000287, 0.000296]
    - [-0.000287, 0.052824, 0.004111]
    - [0.000296, 0.004111, 0.053073]
    world.toward_sun: [-0.902, -0.287, -0.323]
- name: fast-064
  set:
    seed: 682112
    target.motion.position_m: [1.2244, 0.1052, 1.2826]
    target.motion.attitude_xyzw: [-0.028245, 0.104678, -0.75027, 0.65218]
    target.motion.velocity_m_s: [-0.00294, -2.0e-05, -0.00079]
    target.motion.spin_deg_s: [-12.528, 24.69, 20.081]
    target.motion.center_of_mass_m: [0.0071, -0.0009, -0.0006]
    target.motion.inertia_kg_m2:
    - [0.01538, 0.000253, -0.002038]
    - [0.000253, 0.01278, 0.001345]
    - [-0.002038, 0.001345, 0.01413]
    world.toward_sun: [-0.064, 0.935, 0.349]
- name: fast-065
  set:
    seed: 6346
    target.motion.position_m: [1.1844, 0.0419, 1.412]
    target.motion.attitude_xyzw: [0.623349, -0.630381, -0.436459, -0.153493]
    target.motion.velocity_m_s: [0.00474, -0.0008, 5.0e-05]
    target.motion.spin_deg_s: [35.771, 31.031, -14.978]
    target.motion.center_of_mass_m: [0.0041, 0.0082, -0.005]
    target.motion.inertia_kg_m2:
    - [0.03162, 0.000289, 0.009589]
    - [0.000289, 0.027282, -0.003408]
    - [0.009589, -0.003408, 0.02928]
    world.toward_sun: [-0.94, -0.143, -0.311]
- name: fast-066
  set:
    seed: 23128
    target.motion.position_m: [1.2821, 0.0611, 1.3324]
    target.motion.attitude_xyzw: [0.056072, 0.693393, 0.289705, 0.657368]
    target.motion.velocity_m_s: [0.00175, -0.00466, 0.00047]
    target.motion.spin_deg_s: [-0.915, 39.245, 11.6]
    target.motion.center_of_mass_m: [-0.0122, -0.0041, -0.0068]
    target.motion.inertia_kg_m2:
    - [0.020585, 0.002057, -0.002558]
    - [0.002057, 0.022971, -0.004325]
    - [-0.002558, -0.004325, 0.032744]
    world.toward_sun: [-0.525, -0.596, -0.607]
- name: fast-067
  set:
    seed: 870145
    target.motion.position_m: [1.2582, -0.0014, 1.3671]
    target.motion.attitude_xyzw: [-0.35986, 0.608042, 0.431134, 0.561168]
    target.motion.velocity_m_s: [-0.00046, 0.00475, 0.00014]
    target.motion.spin_deg_s: [7.081, 19.052, 47.569]
    target.motion.center_of_mass_m: [0.0026, 0.0018, -0.0056]
    target.motion.inertia_kg_m2:
    - [0.019761, 0.00165, -0.002125]
    - [0.00165, 0.01623, -0.002316]
    - [-0.002125, -0.002316, 0.012321]
    world.toward_sun: [-0.882, -0.459, 0.102]
- name: fast-068
  set:
    seed: 478638
    target.motion.position_m: [1.2932, -0.0031, 1.2933]
    target.motion.attitude_xyzw: [0.448063, -0.082161, -0.588037, 0.668357]
    target.motion.velocity_m_s: [-0.00455, 0.00092, -0.00102]
    target.motion.spin_deg_s: [43.828, -3.035, 21.907]
    target.motion.center_of_mass_m: [-0.0073, 0.004, 0.0056]
    target.motion.inertia_kg_m2:
    - [0.026051, 0.000557, 0.002491]
    - [0.000557, 0.037147, -0.000956]
    - [0.002491, -0.000956, 0.029903]
    world.toward_sun: [-0.559, -0.789, 0.254]
- name: fast-069
  set:
    seed: 896349
    target.motion.position_m: [1.2606, -0.0547, 1.3413]
    target.motion.attitude_xyzw: [0.21014, -0.090218, -0.932032, -0.281103]
    target.motion.velocity_m_s: [0.00032, -0.00182, 6.0e-05]
    target.motion.spin_deg_s: [-16.237, -19.54, 16.227]
    target.motion.center_of_mass_m: [-0.0005, 0.0004, -0.0002]
    target.motion.inertia_kg_m2:
    - [0.022691, -0.007911, 0.002008]
    - [-0.007911, 0.018102, 0.004481]
    - [0.002008, 0.004481, 0.023482]
    world.toward_sun: [-0.33, -0.832, 0.446]
- name: fast-070
  set:
    seed: 707918
    target.motion.position_m: [1.2996, -0.0714, 1.4322]
    target.motion.attitude_xyzw: [-0.693048, -0.62965, 0.091513, -0.338896]
    target.motion.velocity_m_s: [0.00065, -0.00041, -0.00019]
    target.motion.spin_deg_s: [20.752, 24.831, -50.769]
    target.motion.center_of_mass_m: [-0.0017, -0.0024, -0.0039]
    target.motion.inertia_kg_m2:
    - [0.023684, 0.000635, -0.000209]
    - [0.000635, 0.02106, 0.000272]
    - [-0.000209, 0.000272, 0.015274]
    world.toward_sun: [-0.564, -0.706, -0.428]
- name: fast-071
  set:
    seed: 404322
    target.motion.position_m: [1.2819, -0.1179, 1.3432]
    target.motion.attitude_xyzw: [-0.042572, -0.816262, -0.196545, 0.541547]
    target.motion.velocity_m_s: [0.00437, -0.0013, 0.0007]
    target.motion.spin_deg_s: [36.084, -18.713, -4.205]
    target.motion.center_of_mass_m: [-0.0084, -0.0032, 0.0034]
    target.motion.inertia_kg_m2:
    - [0.037688, 0.004108, -0.001384]
    - [0.004108, 0.038912, -0.001468]
    - [-0.001384, -0.001468, 0.03593]
    world.toward_sun: [-0.588, -0.676, -0.445]
- name: fast-072
  set:
    seed: 868239
    target.motion.position_m: [1.2305, -0.0324, 1.3474]
    target.motion.attitude_xyzw: [0.341973, -0.58135, -0.568179, -0.471445]
    target.motion.velocity_m_s: [-0.00024, 0.00041, -1.0e-05]
    target.motion.spin_deg_s: [21.339, -3.193, 42.192]
    target.motion.center_of_mass_m: [-0.0065, -0.0067, 0.0005]
    target.motion.inertia_kg_m2:
    - [0.028975, 0.002479, 0.002189]
    - [0.002479, 0.035274, 0.000392]
    - [0.002189, 0.000392, 0.035349]
    world.toward_sun: [-0.654, 0.386, 0.651]
- name: fast-073
  set:
    seed: 776303
    target.motion.position_m: [1.3275, -0.0246, 1.2976]
    target.motion.attitude_xyzw: [-0.015084, 0.233848, -0.074804, 0.969274]
    target.motion.velocity_m_s: [-0.00093, 0.00073, -4.0e-05]
    target.motion.spin_deg_s: [7.866, -13.29, 32.556]
    target.motion.center_of_mass_m: [0.0, 0.0004, 0.0]
    target.motion.inertia_kg_m2:
    - [0.028808, 0.007296, 0.001555]
    - [0.007296, 0.033208, -0.005779]
    - [0.001555, -0.005779, 0.039774]
    world.toward_sun: [-0.461, -0.734, 0.499]
- name: fast-074
  set:
    seed: 469544
    target.motion.position_m: [1.2024, -0.0028, 1.3057]
    target.motion.attitude_xyzw: [-0.224613, -0.34049, -0.030895, -0.912503]
    target.motion.velocity_m_s: [-0.00056, 0.003, -0.00191]
    target.motion.spin_deg_s: [-57.911, 9.465, -22.162]
    target.motion.center_of_mass_m: [-0.0001, 0.0003, -0.0015]
    target.motion.inertia_kg_m2:
    - [0.019239, 0.004386, -0.000711]
    - [0.004386, 0.016223, 0.000215]
    - [-0.000711, 0.000215, 0.02217]
    world.toward_sun: [-0.126, -0.711, -0.691]
- name: fast-075
  set:
    seed: 3642
    target.motion.position_m: [1.1855, 0.0369, 1.3034]
    target.motion.attitude_xyzw: [-0.311776, -0.790825, -0.250015, 0.463556]
    target.motion.velocity_m_s: [-0.00364, 0.00032, -0.00166]
    target.motion.spin_deg_s: [45.405, 15.226, 11.085]
    target.motion.center_of_mass_m: [0.0011, -0.0004, 0.0024]
    target.motion.inertia_kg_m2:
    - [0.031837, -0.001265, 0.00453]
    - [-0.001265, 0.042656, 0.002306]
    - [0.00453, 0.002306, 0.037615]
    world.toward_sun: [-0.066, -0.934, -0.352]
- name: fast-076
  set:
    seed: 193591
    target.motion.position_m: [1.1853, 0.0821, 1.3635]
    target.motion.attitude_xyzw: [-0.961705, 0.258804, -0.074859, 0.050409]
    target.motion.velocity_m_s: [0.00102, 0.00269, -0.0023]
    target.motion.spin_deg_s: [-5.598, -10.35, -61.115]
    target.motion.center_of_mass_m: [-0.0061, 0.0044, -0.0099]
    target.motion.inertia_kg_m2:
    - [0.029019, -0.005893, 0.007771]
    - [-0.005893, 0.030849, 0.005826]
    - [0.007771, 0.005826, 0.021141]
    world.toward_sun: [-0.966, -0.078, -0.246]
- name: fast-077
  set:
    seed: 897647
    target.motion.position_m: [1.2878, -0.0663, 1.4144]
    target.motion.attitude_xyzw: [-0.121986, -0.059244, 0.764017, 0.630783]
    target.motion.velocity_m_s: [-0.00036, 0.00069, 0.00026]
    target.motion.spin_deg_s: [-72.347, 7.014, -22.328]
    target.motion.center_of_mass_m: [0.002, -0.0082, -0.0092]
    target.motion.inertia_kg_m2:
    - [0.030336, -0.002467, 0.007877]
    - [-0.002467, 0.033758, 0.004123]
    - [0.007877, 0.004123, 0.022192]
    world.toward_sun: [-0.23, -0.755, 0.614]
- name: fast-078
  set:
    seed: 452023
    target.motion.position_m: [1.2652, 0.0553, 1.261]
    target.motion.attitude_xyzw: [0.876769, -0.055552, -0.467442, -0.098432]
    target.motion.velocity_m_s: [-1.0e-05, 0.0, -3.0e-05]
    target.motion.spin_deg_s: [40.541, -19.903, 4.075]
    target.motion.center_of_mass_m: [0.0001, 0.0005, -0.0022]
    target.motion.inertia_kg_m2:
    - [0.032329, 0.000256, -0.002033]
    - [0.000256, 0.029669, -0.000509]
    - [-0.002033, -0.000509, 0.040032]
    world.toward_sun: [-0.096, -0.005, -0.995]
- name: fast-079
  set:
    seed: 843899
    target.motion.position_m: [1.2194, 0.0199, 1.2779]
    target.motion.attitude_xyzw: [-0.433747, 0.692926, -0.547806, -0.177837]
    target.motion.velocity_m_s: [0.00015, -0.00226, 0.00188]
    target.motion.spin_deg_s: [34.941, -8.1, 23.726]
    target.motion.center_of_mass_m: [-0.0015, -0.0011, -0.0078]
    target.motion.inertia_kg_m2:
    - [0.032395, 0.005049, 0.005751]
    - [0.005049, 0.03004, 0.001447]
    - [0.005751, 0.001447, 0.019987]
    world.toward_sun: [-0.659, 0.678, 0.325]
- name: fast-080
  set:
    seed: 719094
    target.motion.position_m: [1.2822, -0.0782, 1.4346]
    target.motion.attitude_xyzw: [-0.247576, 0.316148, -0.649408, -0.645776]
    target.motion.velocity_m_s: [-0.00063, -0.00033, 0.00336]
    target.motion.spin_deg_s: [35.347, 18.346, 24.315]
    target.motion.center_of_mass_m: [-0.0118, 0.0, -0.0025]
    target.motion.inertia_kg_m2:
    - [0.022082, 0.002771, -0.000258]
    - [0.002771, 0.023634, -0.000185]
    - [-0.000258, -0.000185, 0.020313]
    world.toward_sun: [-0.839, -0.074, -0.54]
- name: fast-081
  set:
    seed: 245770
    target.motion.position_m: [1.2724, -0.0593, 1.3752]
    target.motion.attitude_xyzw: [-0.678457, -0.668355, 0.163529, -0.257404]
    target.motion.velocity_m_s: [8.0e-05, 0.00018, 0.00016]
    target.motion.spin_deg_s: [-18.578, 12.44, 54.761]
    target.motion.center_of_mass_m: [-0.0002, 0.0049, 0.0026]
    target.motion.inertia_kg_m2:
    - [0.014396, 0.000908, 0.00111]
    - [0.000908, 0.014368, 0.000975]
    - [0.00111, 0.000975, 0.014715]
    world.toward_sun: [-0.076, 0.149, -0.986]
- name: fast-082
  set:
    seed: 753943
    target.motion.position_m: [1.3125, -0.0656, 1.2717]
    target.motion.attitude_xyzw: [0.827901, -0.37456, 0.379033, 0.174982]
    target.motion.velocity_m_s: [0.00032, 0.00042, -0.00093]
    target.motion.spin_deg_s: [20.031, 19.631, 29.498]
    target.motion.center_of_mass_m: [-0.0042, 0.0006, -0.0009]
    target.motion.inertia_kg_m2:
    - [0.023267, 0.005407, -0.007205]
    - [0.005407, 0.021208, 0.005391]
    - [-0.007205, 0.005391, 0.021043]
    world.toward_sun: [-0.167, 0.959, -0.23]
- name: fast-083
  set:
    seed: 562074
    target.motion.position_m: [1.2219, -0.0245, 1.3387]
    target.motion.attitude_xyzw: [0.665396, 0.291156, -0.061059, -0.684652]
    target.motion.velocity_m_s: [0.00101, -0.00091, 0.00254]
    target.motion.spin_deg_s: [10.455, -12.333, 36.356]
    target.motion.center_of_mass_m: [0.0031, -0.0062, -0.0042]
    target.motion.inertia_kg_m2:
    - [0.04344, -0.004703, 0.001017]
    - [-0.004703, 0.04459, 0.000123]
    - [0.001017, 0.000123, 0.038323]
    world.toward_sun: [-0.234, 0.766, -0.599]
- name: fast-084
  set:
    seed: 28910
    target.motion.position_m: [1.3138, -0.0474, 1.4478]
    target.motion.attitude_xyzw: [0.91819, 0.141286, 0.350483, -0.118858]
    target.motion.velocity_m_s: [-0.00097, -0.00166, 0.00208]
    target.motion.spin_deg_s: [59.438, 15.484, 56.075]
    target.motion.center_of_mass_m: [-0.0102, -0.0024, 0.0086]
    target.motion.inertia_kg_m2:
    - [0.028439, -0.001229, 0.000844]
    - [-0.001229, 0.036418, -0.007477]
    - [0.000844, -0.007477, 0.035676]
    world.toward_sun: [-0.056, 0.249, 0.967]
- name: fast-085
  set:
    seed: 35894
    target.motion.position_m: [1.203, -0.0417, 1.4129]
    target.motion.attitude_xyzw: [0.226135, 0.912067, 0.169877, -0.296882]
    target.motion.velocity_m_s: [-0.00125, -0.00101, 0.00159]
    target.motion.spin_deg_s: [0.844, -42.243, -49.616]
    target.motion.center_of_mass_m: [0.0014, 0.0044, 0.0006]
    target.motion.inertia_kg_m2:
    - [0.010768, 0.00189, -0.001186]
    - [0.00189, 0.008573, 0.001998]
    - [-0.001186, 0.001998, 0.010431]
    world.toward_sun: [-0.688, -0.711, -0.148]
- name: fast-086
  set:
    seed: 891005
    target.motion.position_m: [1.3278, -0.0757, 1.3795]
    target.motion.attitude_xyzw: [-0.19468, -0.535158, 0.76954, 0.288987]
    target.motion.velocity_m_s: [0.00026, 0.0004, 0.00018]
    target.motion.spin_deg_s: [-6.513, -45.903, 16.092]
    target.motion.center_of_mass_m: [-0.0001, 0.0001, 0.0]
    target.motion.inertia_kg_m2:
    - [0.04306, 0.000684, -0.007969]
    - [0.000684, 0.03589, 0.000244]
    - [-0.007969, 0.000244, 0.026828]
    world.toward_sun: [-0.98, 0.192, 0.046]
- name: fast-087
  set:
    seed: 540409
    target.motion.position_m: [1.215, -0.106, 1.2606]
    target.motion.attitude_xyzw: [0.083295, 0.18523, -0.925795, 0.318833]
    target.motion.velocity_m_s: [0.00072, 9.0e-05, 0.00013]
    target.motion.spin_deg_s: [-19.911, -31.785, 26.202]
    target.motion.center_of_mass_m: [-0.0029, -0.0019, 0.0028]
    target.motion.inertia_kg_m2:
    - [0.020366, 0.002073, -0.00305]
    - [0.002073, 0.026511, 0.001811]
    - [-0.00305, 0.001811, 0.028216]
    world.toward_sun: [-0.454, -0.118, -0.883]
- name: fast-088
  set:
    seed: 742330
    target.motion.position_m: [1.2091, -0.0541, 1.2641]
    target.motion.attitude_xyzw: [-0.005891, 0.420916, 0.088208, 0.902782]
    target.motion.velocity_m_s: [-0.00047, -0.00202, -0.00022]
    target.motion.spin_deg_s: [-35.262, -33.209, 6.925]
    target.motion.center_of_mass_m: [-0.0002, -0.012, 0.0028]
    target.motion.inertia_kg_m2:
    - [0.019539, 0.000277, 0.001041]
    - [0.000277, 0.021123, -0.000564]
    - [0.001041, -0.000564, 0.021749]
    world.toward_sun: [-0.703, -0.553, 0.448]
- name: fast-089
  set:
    seed: 154330
    target.motion.position_m: [1.2703, -0.0825, 1.3858]
    target.motion.attitude_xyzw: [0.715244, 0.339561, 0.597958, 0.124782]
    target.motion.velocity_m_s: [-0.00057, 0.00022, -9.0e-05]
    target.motion.spin_deg_s: [31.807, 31.282, 5.3]
    target.motion.center_of_mass_m: [-0.0065, 0.0004, 0.005]
    target.motion.inertia_kg_m2:
    - [0.041801, 0.004604, -0.00145]
    - [0.004604, 0.04528, 0.000731]
    - [-0.00145, 0.000731, 0.03975]
    world.toward_sun: [-0.975, -0.098, 0.198]
- name: fast-090
  set:
    seed: 558130
    target.motion.position_m: [1.3061, -0.0858, 1.4168]
    target.motion.attitude_xyzw: [-0.317251, -0.40464, 0.610736, -0.602179]
    target.motion.velocity_m_s: [-0.00139, -0.00146, -0.00043]
    target.motion.spin_deg_s: [-38.379, 41.486, -23.881]
    target.motion.center_of_mass_m: [-0.0002, 0.0083, -0.0107]
    target.motion.inertia_kg_m2:
    - [0.02736, 0.004559, 0.002369]
    - [0.004559, 0.019708, -0.004279]
    - [0.002369, -0.004279, 0.026916]
    world.toward_sun: [-0.23, 0.71, -0.665]
- name: fast-091
  set:
    seed: 282188
    target.motion.position_m: [1.2733, -0.0216, 1.3044]
    target.motion.attitude_xyzw: [-0.030061, 0.611374, 0.768156, 0.187762]
    target.motion.velocity_m_s: [0.0004, 0.00085, 0.0007]
    target.motion.spin_deg_s: [-61.97, -27.258, -40.323]
    target.motion.center_of_mass_m: [0.0004, -0.0079, -0.0019]
    target.motion.inertia_kg_m2:
    - [0.016051, 0.007561, -0.000174]
    - [0.007561, 0.020906, -0.002177]
    - [-0.000174, -0.002177, 0.029527]
    world.toward_sun: [-0.119, -0.379, 0.918]
- name: fast-092
  set:
    seed: 745714
    target.motion.position_m: [1.2839, 0.085, 1.3427]
    target.motion.attitude_xyzw: [-0.359621, 0.211108, -0.453061, -0.787935]
    target.motion.velocity_m_s: [0.00268, -0.0005, 0.00177]
    target.motion.spin_deg_s: [-9.684, 17.088, -27.739]
    target.motion.center_of_mass_m: [0.006, -0.0004, 0.0041]
    target.motion.inertia_kg_m2:
    - [0.033775, 0.000343, 0.00015]
    - [0.000343, 0.031741, -6.5e-05]
    - [0.00015, -6.5e-05, 0.034054]
    world.toward_sun: [-0.575, -0.715, -0.398]
- name: fast-093
  set:
    seed: 817230
    target.motion.position_m: [1.2961, 0.0598, 1.3058]
    target.motion.attitude_xyzw: [-0.005961, 0.122591, 0.83797, -0.531735]
    target.motion.velocity_m_s: [0.00071, 0.0032, -0.00098]
    target.motion.spin_deg_s: [-18.804, -9.95, -26.861]
    target.motion.center_of_mass_m: [-0.0022, -0.0009, -0.0011]
    target.motion.inertia_kg_m2:
    - [0.033232, -0.001666, 0.000815]
    - [-0.001666, 0.025688, 0.002755]
    - [0.000815, 0.002755, 0.030168]
    world.toward_sun: [-0.46, -0.355, 0.814]
- name: fast-094
  set:
    seed: 64731
    target.motion.position_m: [1.2572, 0.0616, 1.3856]
    target.motion.attitude_xyzw: [0.637748, -0.755671, 0.017657, 0.148077]
    target.motion.velocity_m_s: [1.0e-05, 0.00118, -0.00129]
    target.motion.spin_deg_s: [-49.744, 22.579, 6.318]
    target.motion.center_of_mass_m: [0.0, 0.0002, -0.0004]
    target.motion.inertia_kg_m2:
    - [0.029657, 0.000756, 0.001148]
    - [0.000756, 0.021065, -0.011493]
    - [0.001148, -0.011493, 0.014564]
    world.toward_sun: [-0.065, -0.426, 0.902]
- name: fast-095
  set:
    seed: 411051
    target.motion.position_m: [1.2926, 0.0837, 1.3033]
    target.motion.attitude_xyzw: [0.5214, -0.413379, -0.720874, -0.19391]
    target.motion.velocity_m_s: [0.00128, 0.00178, 0.00073]
    target.motion.spin_deg_s: [-55.004, 0.14, -22.033]
    target.motion.center_of_mass_m: [-0.007, -0.0032, -0.0001]
    target.motion.inertia_kg_m2:
    - [0.019699, -0.004671, -0.002123]
    - [-0.004671, 0.015365, -0.000849]
    - [-0.002123, -0.000849, 0.016996]
    world.toward_sun: [-0.437, -0.269, -0.858]
- name: fast-096
  set:
    seed: 134738
    target.motion.position_m: [1.3241, -0.0616, 1.2822]
    target.motion.attitude_xyzw: [0.465149, 0.778473, -0.089988, 0.411726]
    target.motion.velocity_m_s: [0.00326, -0.00078, -0.00202]
    target.motion.spin_deg_s: [25.611, 13.293, 13.491]
    target.motion.center_of_mass_m: [0.0015, 0.008, 0.0045]
    target.motion.inertia_kg_m2:
    - [0.021882, -0.001573, -0.001285]
    - [-0.001573, 0.016965, -0.003169]
    - [-0.001285, -0.003169, 0.020797]
    world.toward_sun: [-0.861, 0.259, 0.438]
- name: fast-097
  set:
    seed: 949724
    target.motion.position_m: [1.2853, 0.0575, 1.3408]
    target.motion.attitude_xyzw: [0.34906, 0.294575, -0.227018, -0.860143]
    target.motion.velocity_m_s: [-0.00255, 8.0e-05, -0.00148]
    target.motion.spin_deg_s: [-55.951, 25.466, 21.269]
    target.motion.center_of_mass_m: [0.0114, 0.0055, 0.0023]
    target.motion.inertia_kg_m2:
    - [0.029644, -0.002794, 0.001782]
    - [-0.002794, 0.021074, 0.002075]
    - [0.001782, 0.002075, 0.033896]
    world.toward_sun: [-0.617, 0.09, 0.782]
- name: fast-098
  set:
    seed: 34783
    target.motion.position_m: [1.2894, 0.0044, 1.2983]
    target.motion.attitude_xyzw: [0.023492, 0.831912, -0.554139, 0.017339]
    target.motion.velocity_m_s: [0.00337, -0.00194, -0.00161]
    target.motion.spin_deg_s: [-0.631, -25.462, 43.767]
    target.motion.center_of_mass_m: [-0.0019, 0.0003, -0.0119]
    target.motion.inertia_kg_m2:
    - [0.033489, 0.000992, -1.7e-05]
    - [0.000992, 0.014419, -0.006107]
    - [-1.7e-05, -0.006107, 0.031256]
    world.toward_sun: [-0.83, -0.477, -0.29]
- name: fast-099
  set:
    seed: 366969
    target.motion.position_m: [1.2632, -0.1065, 1.2548]
    target.motion.attitude_xyzw: [-0.361095, 0.490729, -0.617481, 0.497506]
    target.motion.velocity_m_s: [-0.00127, 0.0008, 0.00016]
    target.motion.spin_deg_s: [-19.336, 17.126, 19.886]
    target.motion.center_of_mass_m: [0.0017, -0.0012, -0.0032]
    target.motion.inertia_kg_m2:
    - [0.033132, 0.003982, -0.007786]
    - [0.003982, 0.027944, -0.005276]
    - [-0.007786, -0.005276, 0.030368]
    world.toward_sun: [-0.926, -0.356, -0.121]
- name: fast-100
  set:
    seed: 919203
    target.motion.position_m: [1.1787, 0.0239, 1.3234]
    target.motion.attitude_xyzw: [-0.062023, -0.247844, -0.92144, 0.292704]
    target.motion.velocity_m_s: [-4.0e-05, 6.0e-05, -0.00033]
    target.motion.spin_deg_s: [23.965, 45.916, 26.337]
    target.motion.center_of_mass_m: [0.0011, 0.0065, -0.0115]
    target.motion.inertia_kg_m2:
    - [0.022781, 0.00125, 0.003558]
    - [0.00125, 0.024053, 0.002286]
    - [0.003558, 0.002286, 0.028978]
    world.toward_sun: [-0.276, 0.9, -0.338]
