# 50 cases: clutter, deep shadow, noise, a slow late camera and two blackouts.
# A benchmark suite: every case can be won.
format: 1
scenario: tumble
set: {world.backdrop: lab, world.ambient: 0.12, camera.noise_gray: 8, camera.rate_hz: 15, camera.latency_s: 0.1}
cases:
- name: harsh-001
  set:
    seed: 716333
    target.motion.position_m: [1.3065, 0.0961, 1.3921]
    target.motion.attitude_xyzw: [-0.726951, 0.650314, -0.0612, -0.211866]
    target.motion.velocity_m_s: [-0.00024, 0.00049, -0.00017]
    target.motion.spin_deg_s: [-16.19, 9.053, -7.755]
    target.motion.center_of_mass_m: [-0.0002, -0.0002, 0.0003]
    target.motion.inertia_kg_m2:
    - [0.019788, -0.004337, 0.005175]
    - [-0.004337, 0.021875, 0.005556]
    - [0.005175, 0.005556, 0.018887]
    world.toward_sun: [-0.849, -0.518, -0.104]
    camera.blackouts_s:
    - [5.34, 6.84]
    - [17.63, 19.13]
- name: harsh-002
  set:
    seed: 783001
    target.motion.position_m: [1.2807, 0.0788, 1.3994]
    target.motion.attitude_xyzw: [-0.345808, 0.689943, -0.190142, -0.606829]
    target.motion.velocity_m_s: [0.00057, 0.00015, 0.00049]
    target.motion.spin_deg_s: [-25.908, 5.543, -8.856]
    target.motion.center_of_mass_m: [0.0055, 0.0073, 0.0024]
    target.motion.inertia_kg_m2:
    - [0.025005, -0.000869, -0.000572]
    - [-0.000869, 0.036405, 0.00096]
    - [-0.000572, 0.00096, 0.038895]
    world.toward_sun: [-0.433, 0.847, -0.308]
    camera.blackouts_s:
    - [8.47, 9.97]
    - [17.85, 19.35]
- name: harsh-003
  set:
    seed: 364240
    target.motion.position_m: [1.1956, -0.0582, 1.2737]
    target.motion.attitude_xyzw: [-0.30516, 0.336666, 0.826389, 0.332588]
    target.motion.velocity_m_s: [-0.00035, -0.00173, -0.00033]
    target.motion.spin_deg_s: [11.618, -0.13, -10.17]
    target.motion.center_of_mass_m: [0.0128, -0.002, -0.0026]
    target.motion.inertia_kg_m2:
    - [0.021386, 0.009011, -0.006966]
    - [0.009011, 0.02475, 0.004257]
    - [-0.006966, 0.004257, 0.029855]
    world.toward_sun: [-0.978, 0.072, 0.196]
    camera.blackouts_s:
    - [9.63, 11.13]
    - [12.07, 13.57]
- name: harsh-004
  set:
    seed: 438816
    target.motion.position_m: [1.1766, -0.0173, 1.4096]
    target.motion.attitude_xyzw: [-0.418009, 0.568761, 0.694274, -0.140579]
    target.motion.velocity_m_s: [0.00016, -0.0006, -0.00049]
    target.motion.spin_deg_s: [14.345, -7.135, 10.002]
    target.motion.center_of_mass_m: [0.0039, -0.001, 0.0012]
    target.motion.inertia_kg_m2:
    - [0.020453, 0.000217, 0.001424]
    - [0.000217, 0.020317, -0.000572]
    - [0.001424, -0.000572, 0.015746]
    world.toward_sun: [-0.086, -0.98, 0.181]
    camera.blackouts_s:
    - [5.41, 6.91]
    - [17.96, 19.46]
- name: harsh-005
  set:
    seed: 572019
    target.motion.position_m: [1.1863, -0.0178, 1.3476]
    target.motion.attitude_xyzw: [-0.225651, -0.095878, 0.56269, -0.789474]
    target.motion.velocity_m_s: [0.00026, -0.00072, 0.00103]
    target.motion.spin_deg_s: [24.192, 2.115, 7.984]
    target.motion.center_of_mass_m: [0.0018, 0.0036, 0.0064]
    target.motion.inertia_kg_m2:
    - [0.032472, 0.00321, -0.000166]
    - [0.00321, 0.036891, 0.007015]
    - [-0.000166, 0.007015, 0.047234]
    world.toward_sun: [-0.757, 0.651, -0.06]
    camera.blackouts_s:
    - [7.24, 8.74]
    - [12.89, 14.39]
- name: harsh-006
  set:
    seed: 752657
    target.motion.position_m: [1.257, 0.0386, 1.4315]
    target.motion.attitude_xyzw: [-0.804177, -0.425961, -0.210067, -0.357391]
    target.motion.velocity_m_s: [0.00024, 0.00019, 4.0e-05]
    target.motion.spin_deg_s: [-17.641, -2.893, -15.891]
    target.motion.center_of_mass_m: [0.0012, 0.003, -0.0011]
    target.motion.inertia_kg_m2:
    - [0.030547, -0.003024, -0.001894]
    - [-0.003024, 0.036906, 0.008559]
    - [-0.001894, 0.008559, 0.038766]
    world.toward_sun: [-0.732, -0.626, 0.268]
    camera.blackouts_s:
    - [4.83, 6.33]
    - [18.78, 20.28]
- name: harsh-007
  set:
    seed: 771691
    target.motion.position_m: [1.1945, -0.0303, 1.3868]
    target.motion.attitude_xyzw: [-0.894986, -0.392202, -0.076798, 0.19819]
    target.motion.velocity_m_s: [-0.00012, 2.0e-05, -0.00029]
    target.motion.spin_deg_s: [7.845, 18.674, 20.3]
    target.motion.center_of_mass_m: [-0.0026, -0.0075, -0.003]
    target.motion.inertia_kg_m2:
    - [0.021614, -0.00194, 0.00347]
    - [-0.00194, 0.018008, -0.001873]
    - [0.00347, -0.001873, 0.01826]
    world.toward_sun: [-0.757, -0.577, -0.307]
    camera.blackouts_s:
    - [5.31, 6.81]
    - [16.27, 17.77]
- name: harsh-008
  set:
    seed: 267413
    target.motion.position_m: [1.2493, -0.0502, 1.3837]
    target.motion.attitude_xyzw: [-0.320149, -0.173169, 0.815719, 0.449577]
    target.motion.velocity_m_s: [0.00045, -0.00155, -0.00035]
    target.motion.spin_deg_s: [18.277, 8.997, 2.851]
    target.motion.center_of_mass_m: [-0.0088, -0.0094, -0.0039]
    target.motion.inertia_kg_m2:
    - [0.02747, 0.001655, 0.001783]
    - [0.001655, 0.038804, 0.004643]
    - [0.001783, 0.004643, 0.027777]
    world.toward_sun: [-0.481, 0.531, -0.697]
    camera.blackouts_s:
    - [7.54, 9.04]
    - [17.45, 18.95]
- name: harsh-009
  set:
    seed: 363041
    target.motion.position_m: [1.1742, 0.0428, 1.395]
    target.motion.attitude_xyzw: [-0.190239, -0.367131, 0.28913, -0.863382]
    target.motion.velocity_m_s: [2.0e-05, 0.0, -0.0001]
    target.motion.spin_deg_s: [-1.899, -26.654, 2.77]
    target.motion.center_of_mass_m: [0.003, 0.0051, 0.0018]
    target.motion.inertia_kg_m2:
    - [0.032238, 0.0062, -0.004654]
    - [0.0062, 0.024765, -0.003806]
    - [-0.004654, -0.003806, 0.025899]
    world.toward_sun: [-0.72, 0.606, -0.338]
    camera.blackouts_s:
    - [8.84, 10.34]
    - [17.36, 18.86]
- name: harsh-010
  set:
    seed: 4602
    target.motion.position_m: [1.1977, -0.026, 1.4004]
    target.motion.attitude_xyzw: [-0.7728, 0.419302, -0.4192, 0.226355]
    target.motion.velocity_m_s: [-0.00089, 0.00152, -0.00062]
    target.motion.spin_deg_s: [-8.574, -27.214, -30.596]
    target.motion.center_of_mass_m: [0.0001, 0.001, 0.0003]
    target.motion.inertia_kg_m2:
    - [0.010699, -0.004078, -0.001578]
    - [-0.004078, 0.012676, -0.000644]
    - [-0.001578, -0.000644, 0.014244]
    world.toward_sun: [-0.815, -0.015, -0.579]
    camera.blackouts_s:
    - [8.84, 10.34]
    - [16.49, 17.99]
- name: harsh-011
  set:
    seed: 981628
    target.motion.position_m: [1.1731, -0.031, 1.4063]
    target.motion.attitude_xyzw: [-0.49693, -0.376033, -0.691366, 0.365613]
    target.motion.velocity_m_s: [1.0e-05, 0.0, 1.0e-05]
    target.motion.spin_deg_s: [-10.737, -21.588, -24.882]
    target.motion.center_of_mass_m: [0.0068, -0.001, -0.0116]
    target.motion.inertia_kg_m2:
    - [0.053029, 0.001895, 0.002836]
    - [0.001895, 0.034676, 0.001329]
    - [0.002836, 0.001329, 0.038337]
    world.toward_sun: [-0.798, 0.56, 0.222]
    camera.blackouts_s:
    - [8.7, 10.2]
    - [12.2, 13.7]
- name: harsh-012
  set:
    seed: 906286
    target.motion.position_m: [1.2986, -0.0169, 1.2625]
    target.motion.attitude_xyzw: [0.151945, 0.008159, -0.533742, 0.831845]
    target.motion.velocity_m_s: [0.0007, 0.00038, 8.0e-05]
    target.motion.spin_deg_s: [-8.82, 4.47, -34.669]
    target.motion.center_of_mass_m: [-0.0072, 0.0023, 0.0002]
    target.motion.inertia_kg_m2:
    - [0.036875, 0.002659, -0.001536]
    - [0.002659, 0.044243, -0.004514]
    - [-0.001536, -0.004514, 0.039187]
    world.toward_sun: [-0.984, 0.155, -0.084]
    camera.blackouts_s:
    - [6.68, 8.18]
    - [18.99, 20.49]
- name: harsh-013
  set:
    seed: 200141
    target.motion.position_m: [1.2654, 0.0753, 1.4159]
    target.motion.attitude_xyzw: [-0.424878, -0.875085, -0.168609, -0.158982]
    target.motion.velocity_m_s: [-0.00042, 0.00011, 0.00017]
    target.motion.spin_deg_s: [-17.708, 0.175, -5.666]
    target.motion.center_of_mass_m: [0.0, -0.0001, -0.0012]
    target.motion.inertia_kg_m2:
    - [0.042341, 0.008297, -0.0023]
    - [0.008297, 0.045169, -0.003526]
    - [-0.0023, -0.003526, 0.034402]
    world.toward_sun: [-0.644, -0.498, -0.581]
    camera.blackouts_s:
    - [6.08, 7.58]
    - [15.43, 16.93]
- name: harsh-014
  set:
    seed: 735730
    target.motion.position_m: [1.2301, -0.0864, 1.4368]
    target.motion.attitude_xyzw: [0.565153, 0.29727, 0.728611, 0.247708]
    target.motion.velocity_m_s: [0.00092, -0.00038, 0.00039]
    target.motion.spin_deg_s: [-14.595, -7.733, -6.273]
    target.motion.center_of_mass_m: [-0.0127, 0.0015, -0.0046]
    target.motion.inertia_kg_m2:
    - [0.034363, -0.001064, 0.009925]
    - [-0.001064, 0.029728, -0.001003]
    - [0.009925, -0.001003, 0.037962]
    world.toward_sun: [-0.524, 0.773, 0.358]
    camera.blackouts_s:
    - [7.8, 9.3]
    - [16.57, 18.07]
- name: harsh-015
  set:
    seed: 643388
    target.motion.position_m: [1.2247, 0.0009, 1.3466]
    target.motion.attitude_xyzw: [-0.31229, -0.240115, -0.476499, 0.785983]
    target.motion.velocity_m_s: [0.00206, 0.00028, 0.00058]
    target.motion.spin_deg_s: [-26.569, 4.566, 18.274]
    target.motion.center_of_mass_m: [0.0011, 0.0093, -0.0098]
    target.motion.inertia_kg_m2:
    - [0.033373, 0.00121, 0.003014]
    - [0.00121, 0.03126, -0.00231]
    - [0.003014, -0.00231, 0.028587]
    world.toward_sun: [-0.103, -0.749, -0.654]
    camera.blackouts_s:
    - [9.58, 11.08]
    - [15.25, 16.75]
- name: harsh-016
  set:
    seed: 34538
    target.motion.position_m: [1.1958, -0.0187, 1.2576]
    target.motion.attitude_xyzw: [0.081748, -0.948965, 0.223624, 0.206823]
    target.motion.velocity_m_s: [0.00203, -0.00081, -0.00013]
    target.motion.spin_deg_s: [25.206, 2.185, 10.221]
    target.motion.center_of_mass_m: [-0.0014, 0.0026, 0.0011]
    target.motion.inertia_kg_m2:
    - [0.041619, 0.008374, -0.001812]
    - [0.008374, 0.044638, -0.006454]
    - [-0.001812, -0.006454, 0.037875]
    world.toward_sun: [-0.246, -0.893, 0.376]
    camera.blackouts_s:
    - [4.91, 6.41]
    - [14.07, 15.57]
- name: harsh-017
  set:
    seed: 283277
    target.motion.position_m: [1.2513, 0.0084, 1.3764]
    target.motion.attitude_xyzw: [0.4847, -0.075524, 0.175174, -0.853625]
    target.motion.velocity_m_s: [0.00071, 0.00275, -0.00033]
    target.motion.spin_deg_s: [-9.675, -34.991, -0.663]
    target.motion.center_of_mass_m: [-0.0011, 0.0063, 0.0009]
    target.motion.inertia_kg_m2:
    - [0.019281, -0.003605, 0.00446]
    - [-0.003605, 0.014777, 0.00288]
    - [0.00446, 0.00288, 0.018164]
    world.toward_sun: [-0.288, 0.437, -0.852]
    camera.blackouts_s:
    - [9.28, 10.78]
    - [18.52, 20.02]
- name: harsh-018
  set:
    seed: 18736
    target.motion.position_m: [1.2954, 0.072, 1.4099]
    target.motion.attitude_xyzw: [-0.926943, -0.153926, 0.154786, 0.305163]
    target.motion.velocity_m_s: [-0.00034, -0.00103, -0.00166]
    target.motion.spin_deg_s: [-10.98, -0.684, 35.432]
    target.motion.center_of_mass_m: [-0.0063, 0.0008, -0.005]
    target.motion.inertia_kg_m2:
    - [0.048292, -0.004405, -0.004069]
    - [-0.004405, 0.044435, 0.002223]
    - [-0.004069, 0.002223, 0.041525]
    world.toward_sun: [-0.441, 0.285, 0.851]
    camera.blackouts_s:
    - [8.18, 9.68]
    - [18.33, 19.83]
- name: harsh-019
  set:
    seed: 641667
    target.motion.position_m: [1.1998, -0.1019, 1.2664]
    target.motion.attitude_xyzw: [0.576156, 0.488987, 0.435788, -0.488901]
    target.motion.velocity_m_s: [-8.0e-05, -4.0e-05, -9.0e-05]
    target.motion.spin_deg_s: [-6.599, 23.615, 20.058]
    target.motion.center_of_mass_m: [-0.0009, 0.002, -0.0031]
    target.motion.inertia_kg_m2:
    - [0.020128, 0.000199, 0.000843]
    - [0.000199, 0.018585, -0.002065]
    - [0.000843, -0.002065, 0.009771]
    world.toward_sun: [-0.806, 0.59, 0.051]
    camera.blackouts_s:
    - [9.37, 10.87]
    - [15.12, 16.62]
- name: harsh-020
  set:
    seed: 707933
    target.motion.position_m: [1.2413, -0.1061, 1.3743]
    target.motion.attitude_xyzw: [0.366029, 0.345175, -0.682391, -0.530301]
    target.motion.velocity_m_s: [0.00056, -0.0028, 0.00023]
    target.motion.spin_deg_s: [19.208, -3.748, 3.091]
    target.motion.center_of_mass_m: [-0.0079, -0.0092, -0.0071]
    target.motion.inertia_kg_m2:
    - [0.035604, -0.002437, -0.001351]
    - [-0.002437, 0.047862, 0.009235]
    - [-0.001351, 0.009235, 0.032848]
    world.toward_sun: [-0.773, 0.001, -0.634]
    camera.blackouts_s:
    - [5.74, 7.24]
    - [19.77, 21.27]
- name: harsh-021
  set:
    seed: 40868
    target.motion.position_m: [1.1877, 0.0158, 1.2779]
    target.motion.attitude_xyzw: [0.616739, 0.189794, 0.348391, 0.679878]
    target.motion.velocity_m_s: [0.00236, -0.00034, 0.00174]
    target.motion.spin_deg_s: [-10.899, 5.153, 14.578]
    target.motion.center_of_mass_m: [0.0013, 0.0, 0.0]
    target.motion.inertia_kg_m2:
    - [0.024293, 0.002771, -0.005344]
    - [0.002771, 0.022001, -0.002461]
    - [-0.005344, -0.002461, 0.022464]
    world.toward_sun: [-0.981, 0.091, -0.174]
    camera.blackouts_s:
    - [8.13, 9.63]
    - [19.73, 21.23]
- name: harsh-022
  set:
    seed: 591081
    target.motion.position_m: [1.305, 0.1065, 1.4011]
    target.motion.attitude_xyzw: [-0.255379, -0.384747, -0.281681, 0.841075]
    target.motion.velocity_m_s: [0.00064, -0.00081, 0.00044]
    target.motion.spin_deg_s: [27.818, -22.724, -27.064]
    target.motion.center_of_mass_m: [-0.004, 0.0018, -0.0009]
    target.motion.inertia_kg_m2:
    - [0.024595, -0.000992, -0.008326]
    - [-0.000992, 0.031338, -0.000923]
    - [-0.008326, -0.000923, 0.019663]
    world.toward_sun: [-0.51, 0.682, -0.523]
    camera.blackouts_s:
    - [5.16, 6.66]
    - [16.35, 17.85]
- name: harsh-023
  set:
    seed: 862795
    target.motion.position_m: [1.3138, 0.0458, 1.3606]
    target.motion.attitude_xyzw: [-0.621945, -0.651345, -0.434502, 0.011916]
    target.motion.velocity_m_s: [0.00096, 0.00073, 0.00051]
    target.motion.spin_deg_s: [-26.792, 20.902, 3.263]
    target.motion.center_of_mass_m: [-0.0017, -0.0024, 0.0011]
    target.motion.inertia_kg_m2:
    - [0.030274, 0.003116, -0.001067]
    - [0.003116, 0.020023, 0.004767]
    - [-0.001067, 0.004767, 0.02932]
    world.toward_sun: [-0.733, 0.425, -0.532]
    camera.blackouts_s:
    - [4.28, 5.78]
    - [13.14, 14.64]
- name: harsh-024
  set:
    seed: 595052
    target.motion.position_m: [1.2374, -0.0916, 1.3046]
    target.motion.attitude_xyzw: [-0.64583, 0.621891, 0.313577, -0.312769]
    target.motion.velocity_m_s: [0.00134, -0.00021, 0.00088]
    target.motion.spin_deg_s: [6.358, -26.996, -5.65]
    target.motion.center_of_mass_m: [0.0033, -0.0008, 0.0013]
    target.motion.inertia_kg_m2:
    - [0.033259, -0.000372, -0.003137]
    - [-0.000372, 0.03805, -0.003621]
    - [-0.003137, -0.003621, 0.027196]
    world.toward_sun: [-0.836, 0.001, 0.549]
    camera.blackouts_s:
    - [4.44, 5.94]
    - [13.35, 14.85]
- name: harsh-025
  set:
    seed: 571336
    target.motion.position_m: [1.2532, -0.0425, 1.354]
    target.motion.attitude_xyzw: [0.610521, 0.475537, -0.26134, -0.576914]
    target.motion.velocity_m_s: [0.00038, 0.00066, -0.00038]
    target.motion.spin_deg_s: [-5.103, -13.698, -17.134]
    target.motion.center_of_mass_m: [0.004, -0.0076, -0.0115]
    target.motion.inertia_kg_m2:
    - [0.025785, 0.00661, -0.001011]
    - [0.00661, 0.0311, 0.003426]
    - [-0.001011, 0.003426, 0.036553]
    world.toward_sun: [-0.198, 0.882, -0.427]
    camera.blackouts_s:
    - [8.82, 10.32]
    - [14.28, 15.78]
- name: harsh-026
  set:
    seed: 627636
    target.motion.position_m: [1.2118, 0.1192, 1.3954]
    target.motion.attitude_xyzw: [-0.915594, -0.127905, 0.284149, -0.254142]
    target.motion.velocity_m_s: [0.00182, 0.00118, -0.00115]
    target.motion.spin_deg_s: [-4.2, -2.889, -23.203]
    target.motion.center_of_mass_m: [0.0001, -0.0001, -0.0001]
    target.motion.inertia_kg_m2:
    - [0.038041, 0.002807, 0.004209]
    - [0.002807, 0.038062, -0.00559]
    - [0.004209, -0.00559, 0.043325]
    world.toward_sun: [-0.555, 0.573, 0.603]
    camera.blackouts_s:
    - [6.06, 7.56]
    - [19.33, 20.83]
- name: harsh-027
  set:
    seed: 18540
    target.motion.position_m: [1.2101, -0.0801, 1.3159]
    target.motion.attitude_xyzw: [-0.75332, 0.002555, 0.316096, 0.576703]
    target.motion.velocity_m_s: [2.0e-05, -1.0e-05, -0.00019]
    target.motion.spin_deg_s: [29.767, -17.321, -7.492]
    target.motion.center_of_mass_m: [-0.0064, -0.0016, 0.0076]
    target.motion.inertia_kg_m2:
    - [0.008999, -0.001291, -0.001386]
    - [-0.001291, 0.011236, 0.000169]
    - [-0.001386, 0.000169, 0.01167]
    world.toward_sun: [-0.311, 0.885, 0.348]
    camera.blackouts_s:
    - [9.17, 10.67]
    - [13.35, 14.85]
- name: harsh-028
  set:
    seed: 220124
    target.motion.position_m: [1.2613, 0.0897, 1.2903]
    target.motion.attitude_xyzw: [0.421621, -0.873359, -0.112369, 0.216457]
    target.motion.velocity_m_s: [0.00155, 0.00076, 0.00133]
    target.motion.spin_deg_s: [-8.165, -7.94, 8.05]
    target.motion.center_of_mass_m: [0.0003, -0.0012, -0.0049]
    target.motion.inertia_kg_m2:
    - [0.011878, 0.001368, 0.001331]
    - [0.001368, 0.025107, 9.0e-05]
    - [0.001331, 9.0e-05, 0.026599]
    world.toward_sun: [-0.865, 0.224, -0.448]
    camera.blackouts_s:
    - [4.56, 6.06]
    - [12.76, 14.26]
- name: harsh-029
  set:
    seed: 366218
    target.motion.position_m: [1.2267, 0.0904, 1.3943]
    target.motion.attitude_xyzw: [0.577876, -0.027795, -0.289821, 0.762424]
    target.motion.velocity_m_s: [-0.00187, -0.00053, 0.00015]
    target.motion.spin_deg_s: [10.717, 40.432, 3.37]
    target.motion.center_of_mass_m: [-0.005, -0.0009, 0.0087]
    target.motion.inertia_kg_m2:
    - [0.025059, 0.002565, -0.009466]
    - [0.002565, 0.034483, 0.00271]
    - [-0.009466, 0.00271, 0.025757]
    world.toward_sun: [-0.076, 0.638, 0.766]
    camera.blackouts_s:
    - [9.27, 10.77]
    - [18.0, 19.5]
- name: harsh-030
  set:
    seed: 512832
    target.motion.position_m: [1.3008, -0.076, 1.4449]
    target.motion.attitude_xyzw: [-0.099982, -0.584757, -0.540395, 0.596687]
    target.motion.velocity_m_s: [-0.00013, -0.0004, -0.00013]
    target.motion.spin_deg_s: [17.702, -5.83, -22.981]
    target.motion.center_of_mass_m: [-0.0027, -0.0015, -0.0021]
    target.motion.inertia_kg_m2:
    - [0.028679, 0.001247, 0.008738]
    - [0.001247, 0.024115, -0.002271]
    - [0.008738, -0.002271, 0.024547]
    world.toward_sun: [-0.262, -0.801, -0.538]
    camera.blackouts_s:
    - [8.54, 10.04]
    - [19.77, 21.27]
- name: harsh-031
  set:
    seed: 449033
    target.motion.position_m: [1.2864, -0.0707, 1.309]
    target.motion.attitude_xyzw: [-0.555783, 0.218549, -0.265199, 0.756975]
    target.motion.velocity_m_s: [0.00108, 0.00039, 0.00087]
    target.motion.spin_deg_s: [-16.531, -12.445, 23.222]
    target.motion.center_of_mass_m: [0.0049, 0.0025, 0.0057]
    target.motion.inertia_kg_m2:
    - [0.039206, -0.004278, -0.002604]
    - [-0.004278, 0.043445, -0.001605]
    - [-0.002604, -0.001605, 0.043941]
    world.toward_sun: [-0.927, 0.214, -0.307]
    camera.blackouts_s:
    - [7.68, 9.18]
    - [18.95, 20.45]
- name: harsh-032
  set:
    seed: 929907
    target.motion.position_m: [1.3021, 0.031, 1.3203]
    target.motion.attitude_xyzw: [0.159465, 0.013115, 0.97188, -0.172769]
    target.motion.velocity_m_s: [-0.00018, -0.00031, 0.00075]
    target.motion.spin_deg_s: [35.876, 16.579, 1.072]
    target.motion.center_of_mass_m: [-0.0004, -0.0009, 0.0024]
    target.motion.inertia_kg_m2:
    - [0.012715, -0.002331, 0.001212]
    - [-0.002331, 0.010013, 0.002805]
    - [0.001212, 0.002805, 0.012031]
    world.toward_sun: [-0.252, 0.959, -0.129]
    camera.blackouts_s:
    - [7.04, 8.54]
    - [15.53, 17.03]
- name: harsh-033
  set:
    seed: 84964
    target.motion.position_m: [1.1795, -0.0027, 1.3669]
    target.motion.attitude_xyzw: [0.363713, -0.827563, 0.418701, -0.086847]
    target.motion.velocity_m_s: [0.00091, -0.00027, 0.00029]
    target.motion.spin_deg_s: [-15.564, -18.459, 6.436]
    target.motion.center_of_mass_m: [-0.0019, 0.0015, -0.0114]
    target.motion.inertia_kg_m2:
    - [0.028773, 0.005039, 0.000128]
    - [0.005039, 0.0266, 0.005054]
    - [0.000128, 0.005054, 0.038374]
    world.toward_sun: [-0.701, -0.132, -0.701]
    camera.blackouts_s:
    - [7.13, 8.63]
    - [17.11, 18.61]
- name: harsh-034
  set:
    seed: 934643
    target.motion.position_m: [1.313, 0.1113, 1.4161]
    target.motion.attitude_xyzw: [-0.833358, 0.326181, -0.307727, -0.323148]
    target.motion.velocity_m_s: [0.00157, -0.00106, 0.00013]
    target.motion.spin_deg_s: [-17.53, -4.448, -41.061]
    target.motion.center_of_mass_m: [0.0028, -0.0045, -0.0058]
    target.motion.inertia_kg_m2:
    - [0.022102, -0.002144, 0.001792]
    - [-0.002144, 0.020353, -0.003367]
    - [0.001792, -0.003367, 0.029926]
    world.toward_sun: [-0.063, -0.795, 0.604]
    camera.blackouts_s:
    - [9.99, 11.49]
    - [17.88, 19.38]
- name: harsh-035
  set:
    seed: 499611
    target.motion.position_m: [1.3176, -0.1116, 1.3704]
    target.motion.attitude_xyzw: [0.229779, 0.711692, 0.18006, 0.638964]
    target.motion.velocity_m_s: [0.00245, 0.00013, 0.00142]
    target.motion.spin_deg_s: [19.606, -20.638, 33.798]
    target.motion.center_of_mass_m: [-0.005, -0.0007, -0.0043]
    target.motion.inertia_kg_m2:
    - [0.02666, 0.003196, 0.001397]
    - [0.003196, 0.027788, 0.003705]
    - [0.001397, 0.003705, 0.024468]
    world.toward_sun: [-0.364, -0.242, -0.899]
    camera.blackouts_s:
    - [8.63, 10.13]
    - [12.17, 13.67]
- name: harsh-036
  set:
    seed: 992589
    target.motion.position_m: [1.2667, 0.0966, 1.3866]
    target.motion.attitude_xyzw: [0.367496, 0.2744, 0.50462, 0.731444]
    target.motion.velocity_m_s: [-2.0e-05, 0.0001, 1.0e-05]
    target.motion.spin_deg_s: [-11.043, 6.627, 9.073]
    target.motion.center_of_mass_m: [0.0024, -0.0068, 0.0008]
    target.motion.inertia_kg_m2:
    - [0.036247, 0.001514, -0.000597]
    - [0.001514, 0.038713, -0.000951]
    - [-0.000597, -0.000951, 0.035539]
    world.toward_sun: [-0.592, 0.769, 0.241]
    camera.blackouts_s:
    - [8.91, 10.41]
    - [15.96, 17.46]
- name: harsh-037
  set:
    seed: 892020
    target.motion.position_m: [1.2626, -0.0521, 1.4496]
    target.motion.attitude_xyzw: [0.812063, 0.151344, -0.528014, 0.197103]
    target.motion.velocity_m_s: [-0.00015, 0.00033, -0.0003]
    target.motion.spin_deg_s: [27.073, 2.911, 24.705]
    target.motion.center_of_mass_m: [0.0022, 0.0106, 0.0065]
    target.motion.inertia_kg_m2:
    - [0.025225, 0.001465, -0.003563]
    - [0.001465, 0.024414, 0.000562]
    - [-0.003563, 0.000562, 0.019325]
    world.toward_sun: [-0.62, 0.608, 0.496]
    camera.blackouts_s:
    - [7.31, 8.81]
    - [18.98, 20.48]
- name: harsh-038
  set:
    seed: 571198
    target.motion.position_m: [1.263, 0.0358, 1.4418]
    target.motion.attitude_xyzw: [0.44004, 0.704238, 0.234347, 0.505466]
    target.motion.velocity_m_s: [-0.0003, -0.00077, 0.00191]
    target.motion.spin_deg_s: [-3.752, -30.353, 21.16]
    target.motion.center_of_mass_m: [0.0092, -0.0067, 0.0046]
    target.motion.inertia_kg_m2:
    - [0.016175, 0.000675, -0.001012]
    - [0.000675, 0.017379, -0.000417]
    - [-0.001012, -0.000417, 0.014875]
    world.toward_sun: [-0.819, -0.243, -0.52]
    camera.blackouts_s:
    - [6.89, 8.39]
    - [18.23, 19.73]
- name: harsh-039
  set:
    seed: 836829
    target.motion.position_m: [1.2939, -0.0317, 1.2561]
    target.motion.attitude_xyzw: [-0.803826, -0.425232, -0.327453, -0.256547]
    target.motion.velocity_m_s: [0.00097, 0.00066, -1.0e-05]
    target.motion.spin_deg_s: [-6.667, 22.441, 18.363]
    target.motion.center_of_mass_m: [0.0016, 0.0016, 0.0017]
    target.motion.inertia_kg_m2:
    - [0.017722, 0.001478, -0.002829]
    - [0.001478, 0.013586, -0.000998]
    - [-0.002829, -0.000998, 0.018419]
    world.toward_sun: [-0.985, -0.03, 0.172]
    camera.blackouts_s:
    - [6.34, 7.84]
    - [19.13, 20.63]
- name: harsh-040
  set:
    seed: 475418
    target.motion.position_m: [1.1703, 0.0413, 1.402]
    target.motion.attitude_xyzw: [0.175086, -0.489861, 0.805633, -0.283436]
    target.motion.velocity_m_s: [-0.00036, 0.00015, -0.00036]
    target.motion.spin_deg_s: [1.409, 6.254, 12.249]
    target.motion.center_of_mass_m: [0.0008, 0.0029, -0.0053]
    target.motion.inertia_kg_m2:
    - [0.025916, -0.003261, -0.007906]
    - [-0.003261, 0.035275, -0.003358]
    - [-0.007906, -0.003358, 0.033246]
    world.toward_sun: [-0.463, -0.306, 0.832]
    camera.blackouts_s:
    - [7.03, 8.53]
    - [13.9, 15.4]
- name: harsh-041
  set:
    seed: 92870
    target.motion.position_m: [1.3032, -0.1123, 1.3164]
    target.motion.attitude_xyzw: [0.879677, 0.038296, 0.156288, -0.447521]
    target.motion.velocity_m_s: [0.00092, 0.0004, 0.00067]
    target.motion.spin_deg_s: [17.477, 25.466, -4.9]
    target.motion.center_of_mass_m: [0.0068, 0.0023, 0.0052]
    target.motion.inertia_kg_m2:
    - [0.008369, -0.000418, -0.001088]
    - [-0.000418, 0.011599, 0.000297]
    - [-0.001088, 0.000297, 0.009754]
    world.toward_sun: [-0.972, 0.173, -0.16]
    camera.blackouts_s:
    - [8.85, 10.35]
    - [14.71, 16.21]
- name: harsh-042
  set:
    seed: 350921
    target.motion.position_m: [1.3162, -0.0019, 1.2697]
    target.motion.attitude_xyzw: [0.546328, 0.24831, -0.221423, -0.768661]
    target.motion.velocity_m_s: [-0.00249, 0.00162, -9.0e-05]
    target.motion.spin_deg_s: [0.217, 19.741, -3.096]
    target.motion.center_of_mass_m: [-0.0003, 0.0073, 0.005]
    target.motion.inertia_kg_m2:
    - [0.029596, 0.002462, -0.003514]
    - [0.002462, 0.027781, 0.006013]
    - [-0.003514, 0.006013, 0.020524]
    world.toward_sun: [-0.596, -0.184, -0.782]
    camera.blackouts_s:
    - [9.43, 10.93]
    - [19.16, 20.66]
- name: harsh-043
  set:
    seed: 649662
    target.motion.position_m: [1.1823, 0.0355, 1.2593]
    target.motion.attitude_xyzw: [-0.716292, 0.257101, -0.375114, 0.529258]
    target.motion.velocity_m_s: [-0.00152, 0.00095, -0.00119]
    target.motion.spin_deg_s: [-17.217, 19.129, 1.544]
    target.motion.center_of_mass_m: [0.0013, 0.0016, 0.0001]
    target.motion.inertia_kg_m2:
    - [0.022522, 0.000334, -9.1e-05]
    - [0.000334, 0.01565, 0.002312]
    - [-9.1e-05, 0.002312, 0.021423]
    world.toward_sun: [-0.347, 0.918, -0.194]
    camera.blackouts_s:
    - [5.0, 6.5]
    - [16.65, 18.15]
- name: harsh-044
  set:
    seed: 34567
    target.motion.position_m: [1.2326, 0.0495, 1.4374]
    target.motion.attitude_xyzw: [-0.273158, 0.179704, -0.425702, 0.843723]
    target.motion.velocity_m_s: [0.00028, 0.00172, -0.0017]
    target.motion.spin_deg_s: [12.076, 17.882, 32.257]
    target.motion.center_of_mass_m: [0.0077, -0.0013, -0.0095]
    target.motion.inertia_kg_m2:
    - [0.017312, -0.001743, 0.00071]
    - [-0.001743, 0.016165, 0.001879]
    - [0.00071, 0.001879, 0.013006]
    world.toward_sun: [-0.763, -0.551, 0.338]
    camera.blackouts_s:
    - [8.59, 10.09]
    - [12.52, 14.02]
- name: harsh-045
  set:
    seed: 561896
    target.motion.position_m: [1.2338, -0.0448, 1.3519]
    target.motion.attitude_xyzw: [0.201164, 0.049154, -0.445944, -0.870776]
    target.motion.velocity_m_s: [0.00218, -0.0016, -0.00112]
    target.motion.spin_deg_s: [1.288, -26.095, 34.511]
    target.motion.center_of_mass_m: [-0.0021, 0.0019, -0.0007]
    target.motion.inertia_kg_m2:
    - [0.041694, 0.011841, 0.00168]
    - [0.011841, 0.048172, 0.002021]
    - [0.00168, 0.002021, 0.031712]
    world.toward_sun: [-0.215, -0.186, -0.959]
    camera.blackouts_s:
    - [9.04, 10.54]
    - [17.18, 18.68]
- name: harsh-046
  set:
    seed: 261859
    target.motion.position_m: [1.2824, -0.0945, 1.2991]
    target.motion.attitude_xyzw: [-0.542992, -0.580186, 0.595759, 0.116684]
    target.motion.velocity_m_s: [-3.0e-05, 0.0003, -0.0002]
    target.motion.spin_deg_s: [5.476, -8.019, -11.408]
    target.motion.center_of_mass_m: [0.0002, 0.0144, -0.0013]
    target.motion.inertia_kg_m2:
    - [0.022046, 0.00256, 0.008458]
    - [0.00256, 0.027388, -0.002867]
    - [0.008458, -0.002867, 0.015902]
    world.toward_sun: [-0.86, -0.459, -0.225]
    camera.blackouts_s:
    - [8.23, 9.73]
    - [14.76, 16.26]
- name: harsh-047
  set:
    seed: 452314
    target.motion.position_m: [1.3228, -0.0021, 1.2929]
    target.motion.attitude_xyzw: [0.363645, 0.905826, -0.06261, 0.208138]
    target.motion.velocity_m_s: [0.00062, -0.00094, -0.00079]
    target.motion.spin_deg_s: [12.705, 7.916, -10.635]
    target.motion.center_of_mass_m: [0.0071, -0.0016, -0.0018]
    target.motion.inertia_kg_m2:
    - [0.024511, 0.005577, 0.001312]
    - [0.005577, 0.024131, 0.001687]
    - [0.001312, 0.001687, 0.019254]
    world.toward_sun: [-0.53, -0.835, -0.15]
    camera.blackouts_s:
    - [5.58, 7.08]
    - [15.37, 16.87]
- name: harsh-048
  set:
    seed: 931925
    target.motion.position_m: [1.2549, 0.0928, 1.3464]
    target.motion.attitude_xyzw: [-0.491206, 0.081924, 0.513676, 0.698671]
    target.motion.velocity_m_s: [0.00053, -0.00012, -0.00174]
    target.motion.spin_deg_s: [-1.439, -3.914, -20.409]
    target.motion.center_of_mass_m: [0.0061, -0.0013, -0.0013]
    target.motion.inertia_kg_m2:
    - [0.049755, 0.003173, -0.001732]
    - [0.003173, 0.050338, -0.003991]
    - [-0.001732, -0.003991, 0.050931]
    world.toward_sun: [-0.936, -0.229, 0.268]
    camera.blackouts_s:
    - [7.62, 9.12]
    - [12.81, 14.31]
- name: harsh-049
  set:
    seed: 752569
    target.motion.position_m: [1.216, 0.1092, 1.3062]
    target.motion.attitude_xyzw: [0.39494, 0.627066, 0.456775, -0.492105]
    target.motion.velocity_m_s: [0.00074, -0.00131, 0.00052]
    target.motion.spin_deg_s: [-5.359, -1.261, -14.651]
    target.motion.center_of_mass_m: [-0.0067, 0.0024, -0.0053]
    target.motion.inertia_kg_m2:
    - [0.021216, -0.001392, 0.000262]
    - [-0.001392, 0.018018, 0.002905]
    - [0.000262, 0.002905, 0.021698]
    world.toward_sun: [-0.748, 0.392, 0.536]
    camera.blackouts_s:
    - [6.0, 7.5]
    - [15.09, 16.59]
- name: harsh-050
  set:
    seed: 825854
    target.motion.position_m: [1.1906, -0.0877, 1.3111]
    target.motion.attitude_xyzw: [0.238212, -0.009756, 0.753255, 0.612998]
    target.motion.velocity_m_s: [0.00246, -0.00058, 0.00116]
    target.motion.spin_deg_s: [-6.43, -15.544, -10.16]
    target.motion.center_of_mass_m: [-0.0037, -0.0054, 0.0044]
    target.motion.inertia_kg_m2:
    - [0.024949, 0.003878, -0.0026]
    - [0.003878, 0.028803, 0.005251]
    - [-0.0026, 0.005251, 0.018774]
    world.toward_sun: [-0.665, 0.387, -0.639]
    camera.blackouts_s:
    - [7.0, 8.5]
    - [12.68, 14.18]
