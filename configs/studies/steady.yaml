# 100 cases: the keystone at 10 to 30 deg/s, with unknown inertia and centre of mass.
# A benchmark suite: every case can be won.
format: 1
scenario: tumble
cases:
- name: steady-001
  set:
    seed: 727171
    target.motion.position_m: [1.3289, 0.1056, 1.4092]
    target.motion.attitude_xyzw: [-0.224592, -0.533084, 0.274249, 0.768223]
    target.motion.velocity_m_s: [0.00058, -0.0002, -0.00092]
    target.motion.spin_deg_s: [-23.217, -8.975, 13.071]
    target.motion.center_of_mass_m: [-0.0058, 0.0083, 0.0063]
    target.motion.inertia_kg_m2:
    - [0.022276, -0.000772, 0.000874]
    - [-0.000772, 0.020656, 0.00582]
    - [0.000874, 0.00582, 0.011671]
    world.toward_sun: [-0.548, -0.834, 0.074]
- name: steady-002
  set:
    seed: 205227
    target.motion.position_m: [1.2948, -0.0751, 1.2669]
    target.motion.attitude_xyzw: [-0.723093, -0.299684, 0.377214, 0.495011]
    target.motion.velocity_m_s: [-0.00023, -0.0003, 5.0e-05]
    target.motion.spin_deg_s: [-6.819, -1.376, -7.432]
    target.motion.center_of_mass_m: [-0.0083, -0.0046, 0.009]
    target.motion.inertia_kg_m2:
    - [0.0268, 0.002855, -0.002114]
    - [0.002855, 0.018532, 0.004878]
    - [-0.002114, 0.004878, 0.027003]
    world.toward_sun: [-0.308, -0.455, 0.836]
- name: steady-003
  set:
    seed: 550343
    target.motion.position_m: [1.2606, 0.0677, 1.3161]
    target.motion.attitude_xyzw: [-0.159321, -0.018697, -0.875023, -0.456729]
    target.motion.velocity_m_s: [5.0e-05, -0.00059, -0.00102]
    target.motion.spin_deg_s: [-11.558, 4.402, -27.173]
    target.motion.center_of_mass_m: [0.0026, -0.0079, 0.0017]
    target.motion.inertia_kg_m2:
    - [0.027333, 0.000942, -0.003268]
    - [0.000942, 0.032731, 0.001142]
    - [-0.003268, 0.001142, 0.018888]
    world.toward_sun: [-0.21, 0.496, 0.842]
- name: steady-004
  set:
    seed: 18843
    target.motion.position_m: [1.3189, -0.0909, 1.2576]
    target.motion.attitude_xyzw: [0.260011, -0.667733, -0.648807, 0.256078]
    target.motion.velocity_m_s: [-0.00036, -0.00093, 0.00066]
    target.motion.spin_deg_s: [12.546, -12.832, -14.879]
    target.motion.center_of_mass_m: [0.0012, -0.0043, -0.0014]
    target.motion.inertia_kg_m2:
    - [0.025551, -0.006073, -0.006431]
    - [-0.006073, 0.020764, -0.001499]
    - [-0.006431, -0.001499, 0.032773]
    world.toward_sun: [-0.079, -0.602, 0.794]
- name: steady-005
  set:
    seed: 37070
    target.motion.position_m: [1.3028, -0.0236, 1.3421]
    target.motion.attitude_xyzw: [0.630396, -0.144021, 0.217919, 0.731006]
    target.motion.velocity_m_s: [-0.00018, 0.00249, 0.00022]
    target.motion.spin_deg_s: [-19.819, 10.461, -2.306]
    target.motion.center_of_mass_m: [-0.0015, -0.0005, -0.0009]
    target.motion.inertia_kg_m2:
    - [0.033133, -0.003964, -0.005127]
    - [-0.003964, 0.04039, -0.000383]
    - [-0.005127, -0.000383, 0.022479]
    world.toward_sun: [-0.808, 0.573, 0.135]
- name: steady-006
  set:
    seed: 105089
    target.motion.position_m: [1.2924, 0.0396, 1.2904]
    target.motion.attitude_xyzw: [0.034104, -0.479143, 0.514596, 0.710247]
    target.motion.velocity_m_s: [0.00046, -0.00152, 0.00011]
    target.motion.spin_deg_s: [0.392, 26.531, -12.784]
    target.motion.center_of_mass_m: [0.0072, 0.0077, -0.0028]
    target.motion.inertia_kg_m2:
    - [0.037804, 0.011036, -0.000235]
    - [0.011036, 0.0417, -0.001092]
    - [-0.000235, -0.001092, 0.027994]
    world.toward_sun: [-0.16, 0.217, -0.963]
- name: steady-007
  set:
    seed: 439388
    target.motion.position_m: [1.235, -0.0468, 1.3493]
    target.motion.attitude_xyzw: [0.399758, -0.891677, 0.006421, 0.212283]
    target.motion.velocity_m_s: [3.0e-05, -1.0e-05, -2.0e-05]
    target.motion.spin_deg_s: [9.363, -1.118, -7.649]
    target.motion.center_of_mass_m: [0.0021, -0.0001, 0.0035]
    target.motion.inertia_kg_m2:
    - [0.015918, 0.00327, 0.001698]
    - [0.00327, 0.011922, -4.7e-05]
    - [0.001698, -4.7e-05, 0.016562]
    world.toward_sun: [-0.817, 0.571, -0.081]
- name: steady-008
  set:
    seed: 27154
    target.motion.position_m: [1.247, -0.0286, 1.3515]
    target.motion.attitude_xyzw: [-0.544374, 0.219084, -0.808503, 0.044511]
    target.motion.velocity_m_s: [0.00031, -0.00026, 0.0006]
    target.motion.spin_deg_s: [-5.981, 18.858, 16.694]
    target.motion.center_of_mass_m: [0.0104, 0.0046, 0.003]
    target.motion.inertia_kg_m2:
    - [0.02858, -0.009017, 0.007259]
    - [-0.009017, 0.032621, -0.003389]
    - [0.007259, -0.003389, 0.038443]
    world.toward_sun: [-0.012, -0.559, 0.829]
- name: steady-009
  set:
    seed: 635076
    target.motion.position_m: [1.2898, -0.1148, 1.3796]
    target.motion.attitude_xyzw: [0.502405, 0.57314, 0.414534, -0.497253]
    target.motion.velocity_m_s: [0.00016, -0.00221, 0.00161]
    target.motion.spin_deg_s: [-17.766, 19.621, 2.022]
    target.motion.center_of_mass_m: [0.0077, 0.0039, -0.0056]
    target.motion.inertia_kg_m2:
    - [0.030167, 0.004734, 0.002741]
    - [0.004734, 0.023995, -0.005673]
    - [0.002741, -0.005673, 0.029267]
    world.toward_sun: [-0.867, -0.075, 0.493]
- name: steady-010
  set:
    seed: 327956
    target.motion.position_m: [1.3269, -0.0152, 1.4481]
    target.motion.attitude_xyzw: [0.516384, 0.200511, -0.068095, -0.829762]
    target.motion.velocity_m_s: [-0.00084, 0.00199, -0.00011]
    target.motion.spin_deg_s: [0.506, 9.451, 8.147]
    target.motion.center_of_mass_m: [0.001, -0.0053, -0.0005]
    target.motion.inertia_kg_m2:
    - [0.043068, 0.000768, 0.000567]
    - [0.000768, 0.036183, 0.001618]
    - [0.000567, 0.001618, 0.037517]
    world.toward_sun: [-0.83, 0.036, -0.556]
- name: steady-011
  set:
    seed: 358875
    target.motion.position_m: [1.2477, -0.0836, 1.2705]
    target.motion.attitude_xyzw: [0.325756, 0.181393, 0.562836, 0.737696]
    target.motion.velocity_m_s: [-0.00077, -0.00047, 0.00227]
    target.motion.spin_deg_s: [10.343, 15.48, 14.337]
    target.motion.center_of_mass_m: [-0.0085, 0.0051, 0.0099]
    target.motion.inertia_kg_m2:
    - [0.032562, 0.005717, -0.005152]
    - [0.005717, 0.038975, -0.008771]
    - [-0.005152, -0.008771, 0.038916]
    world.toward_sun: [-0.442, -0.818, 0.369]
- name: steady-012
  set:
    seed: 371257
    target.motion.position_m: [1.2417, 0.0722, 1.3666]
    target.motion.attitude_xyzw: [-0.303628, 0.918879, 0.0481, -0.2473]
    target.motion.velocity_m_s: [0.00115, -0.00091, -0.00112]
    target.motion.spin_deg_s: [21.248, -11.826, 6.184]
    target.motion.center_of_mass_m: [-0.0001, 0.0006, 0.0007]
    target.motion.inertia_kg_m2:
    - [0.02387, -0.001482, -0.000112]
    - [-0.001482, 0.032304, 0.005593]
    - [-0.000112, 0.005593, 0.031294]
    world.toward_sun: [-0.41, 0.374, -0.832]
- name: steady-013
  set:
    seed: 691249
    target.motion.position_m: [1.1888, 0.0494, 1.2855]
    target.motion.attitude_xyzw: [-0.066262, 0.283596, -0.134488, 0.947151]
    target.motion.velocity_m_s: [0.00019, -0.00025, -0.00027]
    target.motion.spin_deg_s: [-2.52, 19.577, -8.548]
    target.motion.center_of_mass_m: [-0.0042, -0.0057, 0.0087]
    target.motion.inertia_kg_m2:
    - [0.043741, 0.001774, -0.000238]
    - [0.001774, 0.039297, -0.000393]
    - [-0.000238, -0.000393, 0.038748]
    world.toward_sun: [-0.96, -0.136, 0.246]
- name: steady-014
  set:
    seed: 904039
    target.motion.position_m: [1.2101, 0.0329, 1.2552]
    target.motion.attitude_xyzw: [0.427123, -0.054581, -0.902544, -0.000872]
    target.motion.velocity_m_s: [-0.00123, 0.00223, 5.0e-05]
    target.motion.spin_deg_s: [-13.559, -22.734, 12.061]
    target.motion.center_of_mass_m: [-0.0052, 0.0013, 0.0003]
    target.motion.inertia_kg_m2:
    - [0.012772, -0.005739, -0.003879]
    - [-0.005739, 0.030311, -0.001084]
    - [-0.003879, -0.001084, 0.032427]
    world.toward_sun: [-0.788, -0.419, -0.45]
- name: steady-015
  set:
    seed: 428445
    target.motion.position_m: [1.3064, -0.0273, 1.2819]
    target.motion.attitude_xyzw: [-0.566108, 0.584667, 0.190582, -0.548967]
    target.motion.velocity_m_s: [-8.0e-05, 0.00033, -0.00016]
    target.motion.spin_deg_s: [13.011, 9.936, -10.212]
    target.motion.center_of_mass_m: [-0.0028, 0.0017, -0.0027]
    target.motion.inertia_kg_m2:
    - [0.015229, -0.001004, -0.002325]
    - [-0.001004, 0.020489, 0.002395]
    - [-0.002325, 0.002395, 0.015957]
    world.toward_sun: [-0.205, -0.927, 0.315]
- name: steady-016
  set:
    seed: 670069
    target.motion.position_m: [1.2973, 0.0325, 1.3676]
    target.motion.attitude_xyzw: [-0.869816, 0.488043, -0.003911, -0.07224]
    target.motion.velocity_m_s: [-3.0e-05, 8.0e-05, 0.00027]
    target.motion.spin_deg_s: [-24.904, 7.115, -2.943]
    target.motion.center_of_mass_m: [0.0018, 0.0059, 0.0087]
    target.motion.inertia_kg_m2:
    - [0.031937, 0.003198, 0.005428]
    - [0.003198, 0.039396, 0.010595]
    - [0.005428, 0.010595, 0.043655]
    world.toward_sun: [-0.411, 0.778, 0.474]
- name: steady-017
  set:
    seed: 804713
    target.motion.position_m: [1.2003, -0.0463, 1.3606]
    target.motion.attitude_xyzw: [-0.07747, 0.123792, 0.989233, -0.009624]
    target.motion.velocity_m_s: [0.00023, -4.0e-05, -0.00022]
    target.motion.spin_deg_s: [-2.142, -9.837, 4.012]
    target.motion.center_of_mass_m: [-0.0023, 0.0113, 0.0009]
    target.motion.inertia_kg_m2:
    - [0.041283, 0.000926, 0.000935]
    - [0.000926, 0.040816, -0.001109]
    - [0.000935, -0.001109, 0.052179]
    world.toward_sun: [-0.117, 0.991, -0.065]
- name: steady-018
  set:
    seed: 543852
    target.motion.position_m: [1.3024, -0.1159, 1.2785]
    target.motion.attitude_xyzw: [-0.067479, 0.077692, -0.52217, 0.84661]
    target.motion.velocity_m_s: [-0.00128, -0.0009, -0.00111]
    target.motion.spin_deg_s: [-20.154, -0.52, -7.666]
    target.motion.center_of_mass_m: [-0.0033, 0.001, 0.0022]
    target.motion.inertia_kg_m2:
    - [0.027649, -0.004614, -0.000548]
    - [-0.004614, 0.024553, 0.006471]
    - [-0.000548, 0.006471, 0.027128]
    world.toward_sun: [-0.379, -0.455, 0.806]
- name: steady-019
  set:
    seed: 536555
    target.motion.position_m: [1.2078, -0.1131, 1.3582]
    target.motion.attitude_xyzw: [0.485861, 0.394238, 0.747676, 0.222476]
    target.motion.velocity_m_s: [0.00058, 0.00246, 4.0e-05]
    target.motion.spin_deg_s: [-15.737, -19.304, -6.436]
    target.motion.center_of_mass_m: [-0.0043, 0.0047, 0.0004]
    target.motion.inertia_kg_m2:
    - [0.017519, -0.002203, -0.009179]
    - [-0.002203, 0.025381, -0.000851]
    - [-0.009179, -0.000851, 0.018548]
    world.toward_sun: [-0.715, 0.526, -0.461]
- name: steady-020
  set:
    seed: 329113
    target.motion.position_m: [1.276, -0.01, 1.3227]
    target.motion.attitude_xyzw: [-0.886449, -0.039431, -0.460682, 0.020634]
    target.motion.velocity_m_s: [0.0, 0.0, 0.0]
    target.motion.spin_deg_s: [-5.603, 15.208, -17.407]
    target.motion.center_of_mass_m: [-0.0008, -0.0014, -0.0022]
    target.motion.inertia_kg_m2:
    - [0.037237, -0.006361, 0.003008]
    - [-0.006361, 0.034067, -0.004625]
    - [0.003008, -0.004625, 0.037045]
    world.toward_sun: [-0.884, 0.409, 0.227]
- name: steady-021
  set:
    seed: 459404
    target.motion.position_m: [1.3242, -0.0682, 1.4136]
    target.motion.attitude_xyzw: [0.639357, -0.609021, -0.350278, -0.312443]
    target.motion.velocity_m_s: [0.00039, 0.0002, 0.00091]
    target.motion.spin_deg_s: [-5.816, -1.393, 22.734]
    target.motion.center_of_mass_m: [-0.0008, 0.0009, 0.0021]
    target.motion.inertia_kg_m2:
    - [0.029826, 0.000627, 0.002287]
    - [0.000627, 0.024714, 0.008428]
    - [0.002287, 0.008428, 0.013662]
    world.toward_sun: [-0.085, 0.396, 0.914]
- name: steady-022
  set:
    seed: 677061
    target.motion.position_m: [1.3075, -0.0279, 1.3436]
    target.motion.attitude_xyzw: [-0.333875, -0.496722, -0.394011, 0.697531]
    target.motion.velocity_m_s: [0.00011, -0.00214, 0.00141]
    target.motion.spin_deg_s: [-14.112, -3.088, -4.286]
    target.motion.center_of_mass_m: [0.0001, -0.0001, -0.0003]
    target.motion.inertia_kg_m2:
    - [0.031191, -0.0044, 0.002385]
    - [-0.0044, 0.043192, 0.005886]
    - [0.002385, 0.005886, 0.024985]
    world.toward_sun: [-0.81, 0.274, 0.519]
- name: steady-023
  set:
    seed: 468605
    target.motion.position_m: [1.268, -0.0435, 1.277]
    target.motion.attitude_xyzw: [-0.20513, -0.660175, -0.366267, 0.622848]
    target.motion.velocity_m_s: [-0.00031, 0.00027, -0.00082]
    target.motion.spin_deg_s: [-11.758, 2.729, 0.061]
    target.motion.center_of_mass_m: [-0.0066, -0.0008, 0.0025]
    target.motion.inertia_kg_m2:
    - [0.033534, -0.003736, 0.002454]
    - [-0.003736, 0.03259, -0.009218]
    - [0.002454, -0.009218, 0.03421]
    world.toward_sun: [-0.95, -0.075, -0.304]
- name: steady-024
  set:
    seed: 754405
    target.motion.position_m: [1.2884, -0.0229, 1.3922]
    target.motion.attitude_xyzw: [0.436497, -0.578199, 0.660173, -0.198314]
    target.motion.velocity_m_s: [0.00059, -0.00043, 0.00233]
    target.motion.spin_deg_s: [12.27, -19.868, -6.138]
    target.motion.center_of_mass_m: [0.0134, -0.0054, 0.0026]
    target.motion.inertia_kg_m2:
    - [0.036188, -0.000526, 0.005487]
    - [-0.000526, 0.03847, -8.0e-06]
    - [0.005487, -8.0e-06, 0.045997]
    world.toward_sun: [-0.919, 0.256, 0.299]
- name: steady-025
  set:
    seed: 51436
    target.motion.position_m: [1.2934, 0.0111, 1.3747]
    target.motion.attitude_xyzw: [-0.17443, -0.115854, -0.326829, 0.921594]
    target.motion.velocity_m_s: [2.0e-05, 9.0e-05, -3.0e-05]
    target.motion.spin_deg_s: [12.051, -7.674, 19.585]
    target.motion.center_of_mass_m: [-0.0019, 0.0058, -0.0036]
    target.motion.inertia_kg_m2:
    - [0.01733, 0.001219, 0.001074]
    - [0.001219, 0.017929, 0.003518]
    - [0.001074, 0.003518, 0.021544]
    world.toward_sun: [-0.577, -0.594, -0.56]
- name: steady-026
  set:
    seed: 99932
    target.motion.position_m: [1.3143, 0.1163, 1.2666]
    target.motion.attitude_xyzw: [0.634141, 0.269735, 0.649505, -0.321327]
    target.motion.velocity_m_s: [0.0002, -7.0e-05, 4.0e-05]
    target.motion.spin_deg_s: [9.135, -15.007, 18.57]
    target.motion.center_of_mass_m: [0.0006, 0.002, 0.0053]
    target.motion.inertia_kg_m2:
    - [0.022682, -0.004818, 0.001456]
    - [-0.004818, 0.030111, -0.00252]
    - [0.001456, -0.00252, 0.022209]
    world.toward_sun: [-0.979, -0.141, 0.145]
- name: steady-027
  set:
    seed: 385723
    target.motion.position_m: [1.3204, -0.0969, 1.386]
    target.motion.attitude_xyzw: [0.329211, 0.583928, -0.1884, -0.717742]
    target.motion.velocity_m_s: [0.00143, -0.00114, -0.00183]
    target.motion.spin_deg_s: [-17.151, -14.108, -19.349]
    target.motion.center_of_mass_m: [0.0018, -0.0096, 0.0076]
    target.motion.inertia_kg_m2:
    - [0.050324, 0.001133, -0.000357]
    - [0.001133, 0.050456, -0.000641]
    - [-0.000357, -0.000641, 0.04926]
    world.toward_sun: [-0.236, -0.044, -0.971]
- name: steady-028
  set:
    seed: 588397
    target.motion.position_m: [1.2029, 0.1172, 1.3009]
    target.motion.attitude_xyzw: [0.899628, -0.177191, 0.139612, -0.373873]
    target.motion.velocity_m_s: [2.0e-05, -1.0e-05, -0.00021]
    target.motion.spin_deg_s: [19.515, 18.835, -8.929]
    target.motion.center_of_mass_m: [0.0074, -0.001, -0.0072]
    target.motion.inertia_kg_m2:
    - [0.025957, -0.002021, 0.003199]
    - [-0.002021, 0.016801, -0.001551]
    - [0.003199, -0.001551, 0.03288]
    world.toward_sun: [-0.741, -0.395, -0.543]
- name: steady-029
  set:
    seed: 263063
    target.motion.position_m: [1.203, 0.0882, 1.2827]
    target.motion.attitude_xyzw: [-0.068442, -0.609185, -0.714767, 0.336627]
    target.motion.velocity_m_s: [0.0, 0.00046, 0.00082]
    target.motion.spin_deg_s: [-21.364, 0.63, -2.296]
    target.motion.center_of_mass_m: [-0.0134, -0.0032, 0.0031]
    target.motion.inertia_kg_m2:
    - [0.026287, -0.005214, 0.005508]
    - [-0.005214, 0.032149, -0.000414]
    - [0.005508, -0.000414, 0.03084]
    world.toward_sun: [-0.195, 0.661, 0.725]
- name: steady-030
  set:
    seed: 986338
    target.motion.position_m: [1.2414, 0.1065, 1.3863]
    target.motion.attitude_xyzw: [0.450118, 0.038921, 0.554672, -0.698726]
    target.motion.velocity_m_s: [-0.00066, -0.00038, 0.00031]
    target.motion.spin_deg_s: [18.839, 8.497, -21.266]
    target.motion.center_of_mass_m: [-0.0003, 0.0001, -0.0006]
    target.motion.inertia_kg_m2:
    - [0.027464, -0.001502, -0.000193]
    - [-0.001502, 0.042075, 0.005652]
    - [-0.000193, 0.005652, 0.029913]
    world.toward_sun: [-0.339, -0.889, -0.308]
- name: steady-031
  set:
    seed: 798987
    target.motion.position_m: [1.1806, -0.0199, 1.3003]
    target.motion.attitude_xyzw: [0.444466, 0.203856, 0.590345, 0.642173]
    target.motion.velocity_m_s: [-0.00036, 0.00033, 0.00099]
    target.motion.spin_deg_s: [-4.709, -2.556, -10.503]
    target.motion.center_of_mass_m: [0.007, 0.0014, 0.0125]
    target.motion.inertia_kg_m2:
    - [0.034517, -0.00557, -0.006558]
    - [-0.00557, 0.028312, 0.006918]
    - [-0.006558, 0.006918, 0.042365]
    world.toward_sun: [-0.178, -0.37, 0.912]
- name: steady-032
  set:
    seed: 538473
    target.motion.position_m: [1.2771, 0.0021, 1.3637]
    target.motion.attitude_xyzw: [0.317066, -0.710039, 0.589109, 0.219693]
    target.motion.velocity_m_s: [-0.00058, -0.0005, -0.00105]
    target.motion.spin_deg_s: [2.89, 3.532, 13.05]
    target.motion.center_of_mass_m: [-0.0065, -0.0027, -0.0006]
    target.motion.inertia_kg_m2:
    - [0.013373, -0.001588, -0.001611]
    - [-0.001588, 0.014918, 0.002393]
    - [-0.001611, 0.002393, 0.014446]
    world.toward_sun: [-0.808, 0.45, 0.379]
- name: steady-033
  set:
    seed: 218031
    target.motion.position_m: [1.2514, 0.1088, 1.277]
    target.motion.attitude_xyzw: [0.701986, 0.704563, -0.053534, -0.089106]
    target.motion.velocity_m_s: [-0.00168, 3.0e-05, 0.00171]
    target.motion.spin_deg_s: [-14.41, 7.997, -9.742]
    target.motion.center_of_mass_m: [0.0001, -0.0085, -0.0016]
    target.motion.inertia_kg_m2:
    - [0.032535, 0.002175, 0.007209]
    - [0.002175, 0.036261, 0.000519]
    - [0.007209, 0.000519, 0.040291]
    world.toward_sun: [-0.368, 0.487, -0.792]
- name: steady-034
  set:
    seed: 907889
    target.motion.position_m: [1.2422, 0.0913, 1.3631]
    target.motion.attitude_xyzw: [0.211625, 0.498791, 0.581185, 0.607163]
    target.motion.velocity_m_s: [0.0001, 0.00086, 0.00281]
    target.motion.spin_deg_s: [18.599, -16.835, 10.362]
    target.motion.center_of_mass_m: [0.0047, -0.0061, 0.0067]
    target.motion.inertia_kg_m2:
    - [0.0253, -0.002522, 0.000488]
    - [-0.002522, 0.017087, 0.005481]
    - [0.000488, 0.005481, 0.016514]
    world.toward_sun: [-0.058, -0.916, -0.398]
- name: steady-035
  set:
    seed: 926710
    target.motion.position_m: [1.2812, -0.0289, 1.3276]
    target.motion.attitude_xyzw: [-0.346505, 0.668088, 0.647536, 0.119543]
    target.motion.velocity_m_s: [0.00113, 0.00041, 0.00271]
    target.motion.spin_deg_s: [-1.504, -3.616, -18.709]
    target.motion.center_of_mass_m: [0.0061, -0.0009, 0.0077]
    target.motion.inertia_kg_m2:
    - [0.01654, 0.002205, -0.005037]
    - [0.002205, 0.032161, -0.001419]
    - [-0.005037, -0.001419, 0.025859]
    world.toward_sun: [-0.636, -0.521, 0.569]
- name: steady-036
  set:
    seed: 743135
    target.motion.position_m: [1.1884, -0.0204, 1.4223]
    target.motion.attitude_xyzw: [0.803951, -0.090228, -0.543929, -0.222851]
    target.motion.velocity_m_s: [-0.00108, -0.00025, -0.00235]
    target.motion.spin_deg_s: [-3.3, 11.17, 12.406]
    target.motion.center_of_mass_m: [0.0007, 0.0045, 0.0011]
    target.motion.inertia_kg_m2:
    - [0.023003, 0.003885, -0.000816]
    - [0.003885, 0.017788, 0.00026]
    - [-0.000816, 0.00026, 0.025102]
    world.toward_sun: [-0.408, 0.687, -0.601]
- name: steady-037
  set:
    seed: 162023
    target.motion.position_m: [1.2013, 0.0876, 1.4021]
    target.motion.attitude_xyzw: [0.282826, 0.408238, -0.791789, 0.355558]
    target.motion.velocity_m_s: [0.00087, -0.00069, 3.0e-05]
    target.motion.spin_deg_s: [23.864, 0.866, -15.909]
    target.motion.center_of_mass_m: [0.007, -0.0105, -0.0002]
    target.motion.inertia_kg_m2:
    - [0.016845, -0.003749, -0.000421]
    - [-0.003749, 0.024497, 0.001622]
    - [-0.000421, 0.001622, 0.021508]
    world.toward_sun: [-0.001, -0.062, -0.998]
- name: steady-038
  set:
    seed: 779679
    target.motion.position_m: [1.2546, -0.0024, 1.315]
    target.motion.attitude_xyzw: [0.987409, 0.068222, 0.123354, -0.071785]
    target.motion.velocity_m_s: [0.00132, 0.00124, -0.00043]
    target.motion.spin_deg_s: [5.268, 10.275, -23.706]
    target.motion.center_of_mass_m: [-0.0016, -0.0079, -0.0009]
    target.motion.inertia_kg_m2:
    - [0.028839, -0.001702, 0.001678]
    - [-0.001702, 0.031165, -0.003329]
    - [0.001678, -0.003329, 0.032551]
    world.toward_sun: [-0.154, -0.073, 0.985]
- name: steady-039
  set:
    seed: 869525
    target.motion.position_m: [1.2311, 0.0477, 1.4202]
    target.motion.attitude_xyzw: [0.888719, 0.188695, -0.335755, -0.24868]
    target.motion.velocity_m_s: [0.00109, -0.00156, -0.00133]
    target.motion.spin_deg_s: [-3.421, 22.006, 6.591]
    target.motion.center_of_mass_m: [-0.0026, 0.0, -0.0032]
    target.motion.inertia_kg_m2:
    - [0.033754, -0.003146, -0.000598]
    - [-0.003146, 0.022688, -0.004657]
    - [-0.000598, -0.004657, 0.033898]
    world.toward_sun: [-0.94, 0.332, -0.076]
- name: steady-040
  set:
    seed: 99022
    target.motion.position_m: [1.3104, 0.0755, 1.3174]
    target.motion.attitude_xyzw: [0.385672, 0.677272, 0.566265, 0.268149]
    target.motion.velocity_m_s: [-0.00078, -7.0e-05, -0.00037]
    target.motion.spin_deg_s: [-3.372, 18.496, -22.943]
    target.motion.center_of_mass_m: [-0.0032, -0.0013, -0.0034]
    target.motion.inertia_kg_m2:
    - [0.025691, 0.000416, 0.005972]
    - [0.000416, 0.021742, -0.000561]
    - [0.005972, -0.000561, 0.031028]
    world.toward_sun: [-0.525, -0.679, -0.512]
- name: steady-041
  set:
    seed: 832686
    target.motion.position_m: [1.2209, 0.0459, 1.3343]
    target.motion.attitude_xyzw: [0.368993, -0.82181, 0.424053, -0.093018]
    target.motion.velocity_m_s: [0.0008, -0.00108, 0.00146]
    target.motion.spin_deg_s: [20.572, -18.177, -1.946]
    target.motion.center_of_mass_m: [0.0074, -0.0078, 0.0024]
    target.motion.inertia_kg_m2:
    - [0.037107, 0.000481, 0.003236]
    - [0.000481, 0.016725, 0.000249]
    - [0.003236, 0.000249, 0.028474]
    world.toward_sun: [-0.748, -0.31, -0.587]
- name: steady-042
  set:
    seed: 477652
    target.motion.position_m: [1.2412, 0.0367, 1.3861]
    target.motion.attitude_xyzw: [0.849585, 0.512249, 0.02658, -0.122877]
    target.motion.velocity_m_s: [0.00078, -0.00068, -0.00196]
    target.motion.spin_deg_s: [-1.095, 2.142, 13.043]
    target.motion.center_of_mass_m: [0.0009, 0.0048, -0.0027]
    target.motion.inertia_kg_m2:
    - [0.030501, -0.001631, -0.00246]
    - [-0.001631, 0.032822, -0.003546]
    - [-0.00246, -0.003546, 0.016387]
    world.toward_sun: [-0.782, -0.623, 0.014]
- name: steady-043
  set:
    seed: 84369
    target.motion.position_m: [1.2109, 0.1068, 1.2782]
    target.motion.attitude_xyzw: [0.904066, -0.094898, -0.366511, -0.198315]
    target.motion.velocity_m_s: [2.0e-05, 6.0e-05, -0.00013]
    target.motion.spin_deg_s: [20.299, 16.398, 11.717]
    target.motion.center_of_mass_m: [0.0014, -0.0082, 0.0043]
    target.motion.inertia_kg_m2:
    - [0.033995, -0.004218, -0.003604]
    - [-0.004218, 0.018656, -0.00353]
    - [-0.003604, -0.00353, 0.030645]
    world.toward_sun: [-0.186, -0.806, 0.562]
- name: steady-044
  set:
    seed: 693369
    target.motion.position_m: [1.2381, -0.027, 1.268]
    target.motion.attitude_xyzw: [-0.045801, 0.229988, 0.071083, 0.969513]
    target.motion.velocity_m_s: [-0.00142, 0.00118, -0.00094]
    target.motion.spin_deg_s: [-28.03, 3.108, 10.226]
    target.motion.center_of_mass_m: [-0.0016, -0.0001, 0.0071]
    target.motion.inertia_kg_m2:
    - [0.03023, -0.00186, 0.001941]
    - [-0.00186, 0.024381, 0.008074]
    - [0.001941, 0.008074, 0.024879]
    world.toward_sun: [-0.543, -0.601, 0.587]
- name: steady-045
  set:
    seed: 941027
    target.motion.position_m: [1.2588, -0.0458, 1.2728]
    target.motion.attitude_xyzw: [-0.388844, -0.026118, 0.202339, -0.898431]
    target.motion.velocity_m_s: [-0.00113, -0.00105, -0.00053]
    target.motion.spin_deg_s: [13.081, -10.09, -6.888]
    target.motion.center_of_mass_m: [0.0041, 0.0038, -0.0017]
    target.motion.inertia_kg_m2:
    - [0.037248, 0.000569, 0.005204]
    - [0.000569, 0.042293, 0.002527]
    - [0.005204, 0.002527, 0.033167]
    world.toward_sun: [-0.238, -0.249, 0.939]
- name: steady-046
  set:
    seed: 854835
    target.motion.position_m: [1.2807, 0.001, 1.2646]
    target.motion.attitude_xyzw: [-0.496792, 0.866266, 0.052388, -0.006065]
    target.motion.velocity_m_s: [-0.00087, 0.00114, -0.00174]
    target.motion.spin_deg_s: [-25.017, -6.751, 8.027]
    target.motion.center_of_mass_m: [-0.009, 0.0069, 0.0043]
    target.motion.inertia_kg_m2:
    - [0.025703, 0.000497, 0.00478]
    - [0.000497, 0.018603, -0.001144]
    - [0.00478, -0.001144, 0.017676]
    world.toward_sun: [-0.064, -0.619, -0.783]
- name: steady-047
  set:
    seed: 134267
    target.motion.position_m: [1.3066, -0.0729, 1.2647]
    target.motion.attitude_xyzw: [0.465823, -0.671378, 0.267762, -0.510454]
    target.motion.velocity_m_s: [-0.00112, -0.00246, 6.0e-05]
    target.motion.spin_deg_s: [8.72, -12.352, 6.564]
    target.motion.center_of_mass_m: [0.0033, 0.0074, -0.0046]
    target.motion.inertia_kg_m2:
    - [0.044705, 0.000138, -0.005961]
    - [0.000138, 0.039529, -0.001073]
    - [-0.005961, -0.001073, 0.042785]
    world.toward_sun: [-0.389, 0.337, -0.857]
- name: steady-048
  set:
    seed: 923878
    target.motion.position_m: [1.2833, -0.0076, 1.2822]
    target.motion.attitude_xyzw: [-0.511958, -0.711235, -0.4817, 0.002826]
    target.motion.velocity_m_s: [5.0e-05, 0.00017, -0.00013]
    target.motion.spin_deg_s: [-8.687, -2.423, 25.711]
    target.motion.center_of_mass_m: [-0.0091, 0.0068, 0.0082]
    target.motion.inertia_kg_m2:
    - [0.016596, 0.000628, -0.002632]
    - [0.000628, 0.014444, 0.00066]
    - [-0.002632, 0.00066, 0.017761]
    world.toward_sun: [-0.544, 0.604, -0.582]
- name: steady-049
  set:
    seed: 614650
    target.motion.position_m: [1.1823, -0.0933, 1.3783]
    target.motion.attitude_xyzw: [0.744481, -0.632009, -0.175223, 0.124933]
    target.motion.velocity_m_s: [-0.0008, -0.00039, 0.00129]
    target.motion.spin_deg_s: [-0.466, -12.996, -14.721]
    target.motion.center_of_mass_m: [-0.0004, -0.0025, -0.002]
    target.motion.inertia_kg_m2:
    - [0.026408, -4.0e-05, 0.001749]
    - [-4.0e-05, 0.026231, 0.00363]
    - [0.001749, 0.00363, 0.008247]
    world.toward_sun: [-0.393, -0.361, -0.845]
- name: steady-050
  set:
    seed: 268514
    target.motion.position_m: [1.2051, -0.0479, 1.3554]
    target.motion.attitude_xyzw: [0.188615, 0.640595, 0.709721, -0.224405]
    target.motion.velocity_m_s: [-1.0e-05, 5.0e-05, -4.0e-05]
    target.motion.spin_deg_s: [15.681, 3.196, 2.513]
    target.motion.center_of_mass_m: [0.0003, -0.0029, -0.0003]
    target.motion.inertia_kg_m2:
    - [0.03354, -0.00069, -0.00323]
    - [-0.00069, 0.020021, 0.001926]
    - [-0.00323, 0.001926, 0.039484]
    world.toward_sun: [-0.332, -0.416, -0.847]
- name: steady-051
  set:
    seed: 709008
    target.motion.position_m: [1.2045, 0.0464, 1.3523]
    target.motion.attitude_xyzw: [0.002974, 0.975046, 0.152699, 0.161119]
    target.motion.velocity_m_s: [0.00019, -0.00295, -0.00017]
    target.motion.spin_deg_s: [8.496, -22.35, 10.314]
    target.motion.center_of_mass_m: [0.0, 0.0, 0.0]
    target.motion.inertia_kg_m2:
    - [0.013649, 0.002892, -0.003976]
    - [0.002892, 0.024298, 0.000319]
    - [-0.003976, 0.000319, 0.020044]
    world.toward_sun: [-0.139, -0.885, -0.445]
- name: steady-052
  set:
    seed: 824880
    target.motion.position_m: [1.2196, -0.0673, 1.4478]
    target.motion.attitude_xyzw: [0.224816, -0.020301, 0.921263, 0.316733]
    target.motion.velocity_m_s: [1.0e-05, 2.0e-05, -0.00028]
    target.motion.spin_deg_s: [8.223, 16.053, -8.049]
    target.motion.center_of_mass_m: [-0.0018, 0.0017, 0.0021]
    target.motion.inertia_kg_m2:
    - [0.027535, 0.000423, 0.005236]
    - [0.000423, 0.021942, -5.3e-05]
    - [0.005236, -5.3e-05, 0.024929]
    world.toward_sun: [-0.641, 0.663, -0.387]
- name: steady-053
  set:
    seed: 913420
    target.motion.position_m: [1.3236, -0.0935, 1.3975]
    target.motion.attitude_xyzw: [0.167764, -0.466503, -0.232444, 0.83678]
    target.motion.velocity_m_s: [0.00059, -0.00064, -0.00182]
    target.motion.spin_deg_s: [-15.107, -5.668, -5.982]
    target.motion.center_of_mass_m: [0.0061, -0.0108, 0.0042]
    target.motion.inertia_kg_m2:
    - [0.0168, 0.001, 0.000502]
    - [0.001, 0.019331, 0.003823]
    - [0.000502, 0.003823, 0.020543]
    world.toward_sun: [-0.064, 0.973, -0.224]
- name: steady-054
  set:
    seed: 357778
    target.motion.position_m: [1.1714, -0.0257, 1.3871]
    target.motion.attitude_xyzw: [-0.171077, -0.647057, 0.501586, 0.548144]
    target.motion.velocity_m_s: [-7.0e-05, 0.00019, -1.0e-05]
    target.motion.spin_deg_s: [-18.255, 10.394, 3.801]
    target.motion.center_of_mass_m: [0.0001, 0.0018, 0.0]
    target.motion.inertia_kg_m2:
    - [0.019824, 0.003727, 0.005021]
    - [0.003727, 0.023702, -0.005071]
    - [0.005021, -0.005071, 0.014957]
    world.toward_sun: [-0.6, 0.8, 0.009]
- name: steady-055
  set:
    seed: 813243
    target.motion.position_m: [1.2295, -0.0634, 1.3733]
    target.motion.attitude_xyzw: [-0.710494, 0.202614, -0.296994, -0.60493]
    target.motion.velocity_m_s: [0.00098, 0.00065, -0.00228]
    target.motion.spin_deg_s: [25.333, 0.085, -9.375]
    target.motion.center_of_mass_m: [0.0006, 0.0018, 0.0049]
    target.motion.inertia_kg_m2:
    - [0.036723, 0.003737, 0.004846]
    - [0.003737, 0.01751, -0.007646]
    - [0.004846, -0.007646, 0.030107]
    world.toward_sun: [-0.797, -0.229, -0.558]
- name: steady-056
  set:
    seed: 883553
    target.motion.position_m: [1.1909, -0.0029, 1.3201]
    target.motion.attitude_xyzw: [-0.131076, 0.431184, 0.760996, -0.466674]
    target.motion.velocity_m_s: [0.00022, -0.00114, -0.0012]
    target.motion.spin_deg_s: [-10.004, -5.209, -14.046]
    target.motion.center_of_mass_m: [0.0018, -0.001, -0.0022]
    target.motion.inertia_kg_m2:
    - [0.031391, 0.001833, -0.01005]
    - [0.001833, 0.03141, -0.001853]
    - [-0.01005, -0.001853, 0.03155]
    world.toward_sun: [-0.081, 0.988, 0.132]
- name: steady-057
  set:
    seed: 462556
    target.motion.position_m: [1.3186, -0.048, 1.4455]
    target.motion.attitude_xyzw: [0.972, -0.089075, 0.073706, -0.204571]
    target.motion.velocity_m_s: [-0.00044, -0.0003, -0.00036]
    target.motion.spin_deg_s: [0.939, 4.026, -15.012]
    target.motion.center_of_mass_m: [-0.0032, 0.0105, -0.001]
    target.motion.inertia_kg_m2:
    - [0.029911, 0.002561, -0.006497]
    - [0.002561, 0.029442, -0.004265]
    - [-0.006497, -0.004265, 0.026064]
    world.toward_sun: [-0.972, -0.097, -0.213]
- name: steady-058
  set:
    seed: 114325
    target.motion.position_m: [1.2014, -0.082, 1.2818]
    target.motion.attitude_xyzw: [0.304496, 0.834347, 0.087059, 0.451184]
    target.motion.velocity_m_s: [0.00134, 0.00217, -0.0008]
    target.motion.spin_deg_s: [7.409, -11.171, -21.25]
    target.motion.center_of_mass_m: [0.0005, -0.0001, -0.0001]
    target.motion.inertia_kg_m2:
    - [0.044931, 0.008456, 0.00252]
    - [0.008456, 0.0464, 0.003529]
    - [0.00252, 0.003529, 0.03873]
    world.toward_sun: [-0.367, -0.825, 0.429]
- name: steady-059
  set:
    seed: 104872
    target.motion.position_m: [1.2701, 0.084, 1.3154]
    target.motion.attitude_xyzw: [0.629052, 0.14544, 0.71298, -0.273496]
    target.motion.velocity_m_s: [-2.0e-05, 0.0, 1.0e-05]
    target.motion.spin_deg_s: [-14.9, -1.669, 0.404]
    target.motion.center_of_mass_m: [-0.0099, -0.0001, 0.0035]
    target.motion.inertia_kg_m2:
    - [0.013299, 0.005443, -0.000281]
    - [0.005443, 0.016634, 6.3e-05]
    - [-0.000281, 6.3e-05, 0.023187]
    world.toward_sun: [-0.266, 0.956, -0.121]
- name: steady-060
  set:
    seed: 481561
    target.motion.position_m: [1.2965, -0.0281, 1.3807]
    target.motion.attitude_xyzw: [0.40116, -0.813531, 0.123858, 0.402363]
    target.motion.velocity_m_s: [0.0001, 3.0e-05, 0.00016]
    target.motion.spin_deg_s: [18.413, 0.385, -4.945]
    target.motion.center_of_mass_m: [-0.0126, 0.0079, 0.0011]
    target.motion.inertia_kg_m2:
    - [0.036704, 7.3e-05, 0.003603]
    - [7.3e-05, 0.020783, 0.005257]
    - [0.003603, 0.005257, 0.039326]
    world.toward_sun: [-0.944, -0.005, -0.33]
- name: steady-061
  set:
    seed: 383599
    target.motion.position_m: [1.2305, 0.0107, 1.3695]
    target.motion.attitude_xyzw: [0.024167, 0.14348, 0.573675, -0.806056]
    target.motion.velocity_m_s: [5.0e-05, -0.00018, 0.00012]
    target.motion.spin_deg_s: [-7.631, -5.309, -14.909]
    target.motion.center_of_mass_m: [-0.0026, -0.0089, -0.0031]
    target.motion.inertia_kg_m2:
    - [0.017377, -0.000381, -0.000413]
    - [-0.000381, 0.013587, 0.001213]
    - [-0.000413, 0.001213, 0.018379]
    world.toward_sun: [-0.505, 0.272, 0.819]
- name: steady-062
  set:
    seed: 618832
    target.motion.position_m: [1.1826, -0.0893, 1.4475]
    target.motion.attitude_xyzw: [-0.481053, 0.232196, 0.818445, -0.211712]
    target.motion.velocity_m_s: [-0.00035, -0.00032, -0.00032]
    target.motion.spin_deg_s: [10.885, 15.917, 0.075]
    target.motion.center_of_mass_m: [-0.0002, 0.0004, 0.0002]
    target.motion.inertia_kg_m2:
    - [0.035397, 0.003432, 0.001758]
    - [0.003432, 0.051354, 0.001664]
    - [0.001758, 0.001664, 0.03464]
    world.toward_sun: [-0.816, 0.503, 0.284]
- name: steady-063
  set:
    seed: 831934
    target.motion.position_m: [1.2649, 0.0796, 1.3082]
    target.motion.attitude_xyzw: [-0.196419, 0.475985, -0.698408, -0.497076]
    target.motion.velocity_m_s: [-0.00247, 0.00075, -0.00101]
    target.motion.spin_deg_s: [7.245, -5.877, 12.833]
    target.motion.center_of_mass_m: [0.0027, -0.0011, -0.0031]
    target.motion.inertia_kg_m2:
    - [0.014384, 0.000231, 5.7e-05]
    - [0.000231, 0.013805, -5.2e-05]
    - [5.7e-05, -5.2e-05, 0.013797]
    world.toward_sun: [-0.886, -0.055, 0.46]
- name: steady-064
  set:
    seed: 218837
    target.motion.position_m: [1.2999, 0.0411, 1.3295]
    target.motion.attitude_xyzw: [-0.498816, -0.565969, -0.654193, 0.053787]
    target.motion.velocity_m_s: [-0.00112, 0.00256, -0.00091]
    target.motion.spin_deg_s: [18.228, -0.199, 4.292]
    target.motion.center_of_mass_m: [0.0, -0.0003, 0.0006]
    target.motion.inertia_kg_m2:
    - [0.023258, -0.007355, 0.006782]
    - [-0.007355, 0.035726, -0.001019]
    - [0.006782, -0.001019, 0.035544]
    world.toward_sun: [-0.785, 0.204, -0.585]
- name: steady-065
  set:
    seed: 626553
    target.motion.position_m: [1.232, -0.0472, 1.3883]
    target.motion.attitude_xyzw: [0.08438, 0.965734, 0.227848, 0.091235]
    target.motion.velocity_m_s: [0.00063, -0.00016, 0.00083]
    target.motion.spin_deg_s: [-6.525, -20.402, 0.77]
    target.motion.center_of_mass_m: [-0.0085, 0.0021, 0.0009]
    target.motion.inertia_kg_m2:
    - [0.013052, 0.000757, 0.000606]
    - [0.000757, 0.01407, 0.000748]
    - [0.000606, 0.000748, 0.01592]
    world.toward_sun: [-0.926, 0.334, 0.178]
- name: steady-066
  set:
    seed: 847966
    target.motion.position_m: [1.2804, -0.0379, 1.4148]
    target.motion.attitude_xyzw: [-0.145326, -0.339273, -0.201366, -0.907318]
    target.motion.velocity_m_s: [9.0e-05, -0.00086, -0.00028]
    target.motion.spin_deg_s: [-10.17, -4.689, 8.795]
    target.motion.center_of_mass_m: [-0.0026, 0.0068, -0.0107]
    target.motion.inertia_kg_m2:
    - [0.039833, -0.003547, 0.001044]
    - [-0.003547, 0.037931, 0.003947]
    - [0.001044, 0.003947, 0.040818]
    world.toward_sun: [-0.873, 0.488, -0.019]
- name: steady-067
  set:
    seed: 556385
    target.motion.position_m: [1.2413, -0.0226, 1.3741]
    target.motion.attitude_xyzw: [-0.050041, -0.477559, -0.449444, 0.753281]
    target.motion.velocity_m_s: [0.00183, 0.00042, -0.0011]
    target.motion.spin_deg_s: [12.198, -14.101, -1.0]
    target.motion.center_of_mass_m: [-0.0082, 0.0032, 0.0078]
    target.motion.inertia_kg_m2:
    - [0.047146, -0.002345, -0.002741]
    - [-0.002345, 0.039063, -0.004096]
    - [-0.002741, -0.004096, 0.043532]
    world.toward_sun: [-0.966, -0.245, 0.076]
- name: steady-068
  set:
    seed: 919179
    target.motion.position_m: [1.2903, 0.0945, 1.4467]
    target.motion.attitude_xyzw: [0.803579, -0.412648, 0.407947, 0.132518]
    target.motion.velocity_m_s: [0.0, 2.0e-05, -3.0e-05]
    target.motion.spin_deg_s: [8.063, 8.933, -10.73]
    target.motion.center_of_mass_m: [-0.0011, -0.0108, -0.0065]
    target.motion.inertia_kg_m2:
    - [0.035395, 0.004567, -0.006743]
    - [0.004567, 0.029751, -0.00057]
    - [-0.006743, -0.00057, 0.03214]
    world.toward_sun: [-0.978, -0.093, 0.187]
- name: steady-069
  set:
    seed: 489129
    target.motion.position_m: [1.3169, 0.0522, 1.3312]
    target.motion.attitude_xyzw: [0.16549, -0.406229, -0.244288, 0.864821]
    target.motion.velocity_m_s: [0.00185, -0.00025, 0.00037]
    target.motion.spin_deg_s: [17.282, 16.785, 13.94]
    target.motion.center_of_mass_m: [0.0004, -0.0027, 0.005]
    target.motion.inertia_kg_m2:
    - [0.037786, -0.004885, -0.000792]
    - [-0.004885, 0.033507, -0.003287]
    - [-0.000792, -0.003287, 0.025766]
    world.toward_sun: [-0.527, -0.757, -0.385]
- name: steady-070
  set:
    seed: 298539
    target.motion.position_m: [1.3295, 0.0065, 1.3143]
    target.motion.attitude_xyzw: [-0.310633, 0.528341, -0.061034, -0.787806]
    target.motion.velocity_m_s: [-0.00118, -0.00161, 0.00074]
    target.motion.spin_deg_s: [-18.438, 2.433, -6.193]
    target.motion.center_of_mass_m: [0.0044, 0.0045, -0.0016]
    target.motion.inertia_kg_m2:
    - [0.030974, -0.008975, -0.001913]
    - [-0.008975, 0.039575, 0.002104]
    - [-0.001913, 0.002104, 0.033816]
    world.toward_sun: [-0.306, 0.475, -0.825]
- name: steady-071
  set:
    seed: 794844
    target.motion.position_m: [1.2011, -0.1063, 1.425]
    target.motion.attitude_xyzw: [0.430353, -0.20695, -0.852633, -0.212095]
    target.motion.velocity_m_s: [-0.00014, -2.0e-05, -7.0e-05]
    target.motion.spin_deg_s: [-1.324, -26.226, -2.674]
    target.motion.center_of_mass_m: [0.0076, 0.0078, -0.0053]
    target.motion.inertia_kg_m2:
    - [0.020508, 0.000809, 7.6e-05]
    - [0.000809, 0.017338, 0.001449]
    - [7.6e-05, 0.001449, 0.024328]
    world.toward_sun: [-0.273, -0.926, 0.259]
- name: steady-072
  set:
    seed: 380687
    target.motion.position_m: [1.3017, 0.0456, 1.2952]
    target.motion.attitude_xyzw: [-0.627073, -0.270958, -0.4431, -0.580538]
    target.motion.velocity_m_s: [-0.00019, -0.00032, -3.0e-05]
    target.motion.spin_deg_s: [1.469, -9.953, 1.742]
    target.motion.center_of_mass_m: [-0.0026, 0.0017, -0.0053]
    target.motion.inertia_kg_m2:
    - [0.046099, 0.003326, 0.001852]
    - [0.003326, 0.044781, -0.002345]
    - [0.001852, -0.002345, 0.047586]
    world.toward_sun: [-0.66, -0.718, -0.221]
- name: steady-073
  set:
    seed: 908238
    target.motion.position_m: [1.2735, -0.0579, 1.2809]
    target.motion.attitude_xyzw: [0.479815, -0.371681, -0.688075, -0.397723]
    target.motion.velocity_m_s: [-7.0e-05, 0.00081, 0.00011]
    target.motion.spin_deg_s: [13.562, -13.744, 12.324]
    target.motion.center_of_mass_m: [0.0, 0.0001, -0.0001]
    target.motion.inertia_kg_m2:
    - [0.044057, -0.000304, -0.002595]
    - [-0.000304, 0.040321, -0.005884]
    - [-0.002595, -0.005884, 0.037323]
    world.toward_sun: [-0.596, 0.734, 0.325]
- name: steady-074
  set:
    seed: 772494
    target.motion.position_m: [1.2674, 0.054, 1.2659]
    target.motion.attitude_xyzw: [-0.75875, -0.283488, -0.240597, 0.534832]
    target.motion.velocity_m_s: [-0.00063, -0.00207, -0.00167]
    target.motion.spin_deg_s: [10.981, 4.943, -20.326]
    target.motion.center_of_mass_m: [0.0015, 0.0006, -0.0016]
    target.motion.inertia_kg_m2:
    - [0.012002, 0.003172, 0.001865]
    - [0.003172, 0.031555, -0.000303]
    - [0.001865, -0.000303, 0.031883]
    world.toward_sun: [-0.218, -0.484, 0.848]
- name: steady-075
  set:
    seed: 648958
    target.motion.position_m: [1.2645, -0.0105, 1.3702]
    target.motion.attitude_xyzw: [-0.874135, 0.387013, -0.237607, 0.172198]
    target.motion.velocity_m_s: [-0.00085, 0.00097, -0.00015]
    target.motion.spin_deg_s: [6.417, 0.212, -10.558]
    target.motion.center_of_mass_m: [-0.0031, -0.0127, 0.0038]
    target.motion.inertia_kg_m2:
    - [0.044487, 0.004074, -0.002642]
    - [0.004074, 0.035586, 0.000807]
    - [-0.002642, 0.000807, 0.032366]
    world.toward_sun: [-0.624, 0.7, 0.347]
- name: steady-076
  set:
    seed: 131317
    target.motion.position_m: [1.2192, 0.091, 1.2684]
    target.motion.attitude_xyzw: [0.648217, -0.475379, 0.350804, 0.480381]
    target.motion.velocity_m_s: [0.0011, -0.00034, -0.00078]
    target.motion.spin_deg_s: [18.352, -15.175, 1.144]
    target.motion.center_of_mass_m: [-0.0008, 0.0028, -0.0146]
    target.motion.inertia_kg_m2:
    - [0.03063, 0.002791, -0.008953]
    - [0.002791, 0.029739, -0.0004]
    - [-0.008953, -0.0004, 0.042363]
    world.toward_sun: [-0.303, -0.881, -0.363]
- name: steady-077
  set:
    seed: 318319
    target.motion.position_m: [1.3223, -0.0875, 1.2612]
    target.motion.attitude_xyzw: [0.682388, 0.006558, -0.549777, 0.481714]
    target.motion.velocity_m_s: [0.00096, -0.00085, -0.00053]
    target.motion.spin_deg_s: [14.61, 10.383, 0.098]
    target.motion.center_of_mass_m: [0.0011, -0.0134, -0.0004]
    target.motion.inertia_kg_m2:
    - [0.027368, 0.002322, -0.000173]
    - [0.002322, 0.030868, -0.002275]
    - [-0.000173, -0.002275, 0.024879]
    world.toward_sun: [-0.388, 0.899, 0.202]
- name: steady-078
  set:
    seed: 805949
    target.motion.position_m: [1.3271, 0.1194, 1.4038]
    target.motion.attitude_xyzw: [-0.740088, -0.518149, 0.342727, 0.257546]
    target.motion.velocity_m_s: [-0.00147, -0.00068, 0.00028]
    target.motion.spin_deg_s: [19.272, -7.125, 16.081]
    target.motion.center_of_mass_m: [-0.0021, 0.0077, -0.0053]
    target.motion.inertia_kg_m2:
    - [0.034608, -0.004344, -0.005878]
    - [-0.004344, 0.0211, -0.004826]
    - [-0.005878, -0.004826, 0.033174]
    world.toward_sun: [-0.752, -0.289, 0.593]
- name: steady-079
  set:
    seed: 40778
    target.motion.position_m: [1.1812, -0.0449, 1.3071]
    target.motion.attitude_xyzw: [-0.843474, -0.525116, 0.112342, -0.013549]
    target.motion.velocity_m_s: [0.00071, 0.00074, 0.00187]
    target.motion.spin_deg_s: [-11.262, -11.468, 0.163]
    target.motion.center_of_mass_m: [-0.0075, 0.0009, -0.0055]
    target.motion.inertia_kg_m2:
    - [0.020913, 0.011751, 0.000358]
    - [0.011751, 0.019522, 0.000715]
    - [0.000358, 0.000715, 0.032948]
    world.toward_sun: [-0.516, -0.856, 0.023]
- name: steady-080
  set:
    seed: 519318
    target.motion.position_m: [1.2713, 0.0065, 1.3865]
    target.motion.attitude_xyzw: [0.605199, -0.75681, 0.089266, -0.230228]
    target.motion.velocity_m_s: [-0.0003, 0.00065, -0.00084]
    target.motion.spin_deg_s: [-19.86, 12.457, -13.495]
    target.motion.center_of_mass_m: [-0.0031, -0.0038, -0.0068]
    target.motion.inertia_kg_m2:
    - [0.030344, -0.000752, -0.001841]
    - [-0.000752, 0.030678, 0.005772]
    - [-0.001841, 0.005772, 0.032298]
    world.toward_sun: [-0.424, 0.546, -0.722]
- name: steady-081
  set:
    seed: 630531
    target.motion.position_m: [1.2526, -0.062, 1.3847]
    target.motion.attitude_xyzw: [-0.253826, -0.80827, 0.415221, -0.331458]
    target.motion.velocity_m_s: [-0.00098, 0.00049, 0.0014]
    target.motion.spin_deg_s: [7.101, 9.531, -25.746]
    target.motion.center_of_mass_m: [-0.0004, 0.0037, -0.0009]
    target.motion.inertia_kg_m2:
    - [0.033072, 0.00142, 0.010166]
    - [0.00142, 0.033642, -0.003122]
    - [0.010166, -0.003122, 0.024018]
    world.toward_sun: [-0.512, 0.766, 0.388]
- name: steady-082
  set:
    seed: 924987
    target.motion.position_m: [1.195, 0.0758, 1.2928]
    target.motion.attitude_xyzw: [-0.154944, 0.09547, 0.161296, 0.96998]
    target.motion.velocity_m_s: [7.0e-05, 4.0e-05, 1.0e-05]
    target.motion.spin_deg_s: [3.028, 15.826, 7.3]
    target.motion.center_of_mass_m: [0.0112, 0.0023, 0.0009]
    target.motion.inertia_kg_m2:
    - [0.017629, 0.000505, -0.001187]
    - [0.000505, 0.016593, 0.003014]
    - [-0.001187, 0.003014, 0.010148]
    world.toward_sun: [-0.009, 0.988, 0.156]
- name: steady-083
  set:
    seed: 137103
    target.motion.position_m: [1.29, 0.0165, 1.3685]
    target.motion.attitude_xyzw: [0.315101, 0.1526, 0.326258, -0.878055]
    target.motion.velocity_m_s: [-0.00181, -0.00012, -0.00045]
    target.motion.spin_deg_s: [-5.033, -5.351, -22.477]
    target.motion.center_of_mass_m: [-0.0003, -0.0095, -0.0067]
    target.motion.inertia_kg_m2:
    - [0.012409, 0.000421, -0.000448]
    - [0.000421, 0.010838, 0.002241]
    - [-0.000448, 0.002241, 0.013005]
    world.toward_sun: [-0.481, -0.202, 0.853]
- name: steady-084
  set:
    seed: 834378
    target.motion.position_m: [1.3006, 0.0231, 1.2667]
    target.motion.attitude_xyzw: [-0.250076, 0.464077, -0.720815, -0.450022]
    target.motion.velocity_m_s: [0.00151, -0.00079, -0.00035]
    target.motion.spin_deg_s: [14.09, -12.563, -1.685]
    target.motion.center_of_mass_m: [0.0032, -0.0028, -0.0103]
    target.motion.inertia_kg_m2:
    - [0.023258, -0.000398, -0.000437]
    - [-0.000398, 0.019882, -0.008276]
    - [-0.000437, -0.008276, 0.025125]
    world.toward_sun: [-0.812, 0.552, 0.188]
- name: steady-085
  set:
    seed: 66222
    target.motion.position_m: [1.2487, -0.0353, 1.3454]
    target.motion.attitude_xyzw: [0.25223, 0.611213, 0.532869, 0.528061]
    target.motion.velocity_m_s: [0.00099, 0.00018, 0.00053]
    target.motion.spin_deg_s: [-12.281, -4.92, 0.734]
    target.motion.center_of_mass_m: [-0.003, -0.0023, 0.0018]
    target.motion.inertia_kg_m2:
    - [0.037266, 0.003402, -0.001213]
    - [0.003402, 0.035287, -0.00808]
    - [-0.001213, -0.00808, 0.024207]
    world.toward_sun: [-0.141, -0.903, 0.406]
- name: steady-086
  set:
    seed: 296703
    target.motion.position_m: [1.2982, 0.1039, 1.3966]
    target.motion.attitude_xyzw: [-0.517544, -0.849697, 0.098717, 0.020459]
    target.motion.velocity_m_s: [0.00054, -0.00081, 1.0e-05]
    target.motion.spin_deg_s: [1.273, -6.667, -9.865]
    target.motion.center_of_mass_m: [-0.0015, 0.0103, 0.0028]
    target.motion.inertia_kg_m2:
    - [0.017898, 0.00315, 0.002544]
    - [0.00315, 0.013962, -0.004562]
    - [0.002544, -0.004562, 0.017375]
    world.toward_sun: [-0.09, 0.932, -0.351]
- name: steady-087
  set:
    seed: 312942
    target.motion.position_m: [1.3022, 0.1082, 1.362]
    target.motion.attitude_xyzw: [-0.234915, 0.948882, -0.062738, 0.201252]
    target.motion.velocity_m_s: [0.00215, -0.00079, 0.00034]
    target.motion.spin_deg_s: [-23.289, 15.305, 7.338]
    target.motion.center_of_mass_m: [-0.0059, -0.0025, 0.0005]
    target.motion.inertia_kg_m2:
    - [0.02962, 0.000979, 0.00065]
    - [0.000979, 0.025695, -0.000175]
    - [0.00065, -0.000175, 0.026495]
    world.toward_sun: [-0.724, -0.596, -0.346]
- name: steady-088
  set:
    seed: 191225
    target.motion.position_m: [1.2688, -0.0629, 1.4084]
    target.motion.attitude_xyzw: [-0.030259, -0.574357, 0.787912, -0.219983]
    target.motion.velocity_m_s: [-0.00048, -2.0e-05, -0.00048]
    target.motion.spin_deg_s: [4.468, -4.912, -28.787]
    target.motion.center_of_mass_m: [0.0059, 0.0025, 0.0013]
    target.motion.inertia_kg_m2:
    - [0.045259, -0.002718, -0.000826]
    - [-0.002718, 0.033993, -0.002885]
    - [-0.000826, -0.002885, 0.045214]
    world.toward_sun: [-0.285, 0.268, 0.92]
- name: steady-089
  set:
    seed: 71225
    target.motion.position_m: [1.2209, 0.0075, 1.3698]
    target.motion.attitude_xyzw: [-0.258534, 0.326614, 0.575684, 0.703613]
    target.motion.velocity_m_s: [0.0001, 0.00028, -0.00061]
    target.motion.spin_deg_s: [20.525, -10.838, -9.82]
    target.motion.center_of_mass_m: [-0.0019, 0.0042, -0.008]
    target.motion.inertia_kg_m2:
    - [0.036503, -0.00764, -0.000376]
    - [-0.00764, 0.039272, 0.00228]
    - [-0.000376, 0.00228, 0.037983]
    world.toward_sun: [-0.128, -0.399, -0.908]
- name: steady-090
  set:
    seed: 286858
    target.motion.position_m: [1.2238, -0.1159, 1.4206]
    target.motion.attitude_xyzw: [0.152098, 0.982284, -0.017733, 0.108024]
    target.motion.velocity_m_s: [0.00109, 5.0e-05, 0.00099]
    target.motion.spin_deg_s: [20.153, 3.823, 19.427]
    target.motion.center_of_mass_m: [0.005, 0.0003, -0.0008]
    target.motion.inertia_kg_m2:
    - [0.013687, 0.002696, 0.008033]
    - [0.002696, 0.028129, 0.000287]
    - [0.008033, 0.000287, 0.025582]
    world.toward_sun: [-0.573, -0.797, 0.192]
- name: steady-091
  set:
    seed: 656745
    target.motion.position_m: [1.2847, 0.0017, 1.402]
    target.motion.attitude_xyzw: [-0.904342, -0.055413, -0.414905, -0.083355]
    target.motion.velocity_m_s: [0.00048, -0.00036, -0.00074]
    target.motion.spin_deg_s: [10.447, 12.634, -7.184]
    target.motion.center_of_mass_m: [-0.0019, 0.0058, 0.0004]
    target.motion.inertia_kg_m2:
    - [0.024565, -0.001983, -0.001107]
    - [-0.001983, 0.024469, 0.000783]
    - [-0.001107, 0.000783, 0.022611]
    world.toward_sun: [-0.651, -0.305, 0.695]
- name: steady-092
  set:
    seed: 759575
    target.motion.position_m: [1.2071, -0.0663, 1.3911]
    target.motion.attitude_xyzw: [0.534168, 0.234415, -0.483056, -0.652971]
    target.motion.velocity_m_s: [0.00084, -0.0002, -0.00033]
    target.motion.spin_deg_s: [10.255, -16.901, 1.007]
    target.motion.center_of_mass_m: [0.0026, -0.0025, -0.0014]
    target.motion.inertia_kg_m2:
    - [0.030123, -0.002307, 0.005331]
    - [-0.002307, 0.022344, -0.002028]
    - [0.005331, -0.002028, 0.029084]
    world.toward_sun: [-0.983, -0.181, 0.04]
- name: steady-093
  set:
    seed: 545316
    target.motion.position_m: [1.2921, -0.0105, 1.3107]
    target.motion.attitude_xyzw: [0.059758, 0.583646, 0.347884, -0.731275]
    target.motion.velocity_m_s: [0.00023, 0.00035, -0.00011]
    target.motion.spin_deg_s: [-8.7, 4.585, 4.663]
    target.motion.center_of_mass_m: [-0.0019, -0.0072, -0.0073]
    target.motion.inertia_kg_m2:
    - [0.044655, -0.001763, -8.1e-05]
    - [-0.001763, 0.042473, -0.000935]
    - [-8.1e-05, -0.000935, 0.049939]
    world.toward_sun: [-0.707, -0.647, -0.285]
- name: steady-094
  set:
    seed: 603152
    target.motion.position_m: [1.2739, -0.0425, 1.3332]
    target.motion.attitude_xyzw: [0.454798, -0.676087, -0.57626, -0.063163]
    target.motion.velocity_m_s: [0.0002, 3.0e-05, -0.00039]
    target.motion.spin_deg_s: [-8.925, 2.459, -4.63]
    target.motion.center_of_mass_m: [0.0031, 0.0047, -0.0031]
    target.motion.inertia_kg_m2:
    - [0.038891, 0.000723, 0.001444]
    - [0.000723, 0.030552, 0.004718]
    - [0.001444, 0.004718, 0.026029]
    world.toward_sun: [-0.219, 0.743, -0.632]
- name: steady-095
  set:
    seed: 848421
    target.motion.position_m: [1.2701, -0.0561, 1.3686]
    target.motion.attitude_xyzw: [0.785654, -0.322883, -0.247641, -0.466014]
    target.motion.velocity_m_s: [0.00018, -0.00015, 0.00021]
    target.motion.spin_deg_s: [13.213, 10.499, -4.099]
    target.motion.center_of_mass_m: [-0.0016, -0.0004, -0.0002]
    target.motion.inertia_kg_m2:
    - [0.036358, -0.000107, -9.0e-05]
    - [-0.000107, 0.036181, 0.005303]
    - [-9.0e-05, 0.005303, 0.032262]
    world.toward_sun: [-0.192, -0.119, -0.974]
- name: steady-096
  set:
    seed: 987963
    target.motion.position_m: [1.1979, -0.0933, 1.3113]
    target.motion.attitude_xyzw: [-0.805611, 0.482538, -0.343711, -0.003325]
    target.motion.velocity_m_s: [-0.00022, -0.0006, -0.00034]
    target.motion.spin_deg_s: [22.352, 13.979, 11.32]
    target.motion.center_of_mass_m: [-0.0015, -0.0111, -0.0056]
    target.motion.inertia_kg_m2:
    - [0.022037, -0.002969, -0.000472]
    - [-0.002969, 0.01328, -0.002295]
    - [-0.000472, -0.002295, 0.022458]
    world.toward_sun: [-0.99, 0.142, 0.019]
- name: steady-097
  set:
    seed: 152596
    target.motion.position_m: [1.2001, -0.0176, 1.2764]
    target.motion.attitude_xyzw: [-0.170425, -0.295981, 0.495005, 0.798949]
    target.motion.velocity_m_s: [-0.00089, 0.00149, 0.00124]
    target.motion.spin_deg_s: [0.143, -2.847, 24.768]
    target.motion.center_of_mass_m: [-0.0008, -0.0058, 0.0027]
    target.motion.inertia_kg_m2:
    - [0.041599, -0.001776, -0.002264]
    - [-0.001776, 0.042636, -0.000459]
    - [-0.002264, -0.000459, 0.039932]
    world.toward_sun: [-0.982, 0.083, -0.167]
- name: steady-098
  set:
    seed: 588873
    target.motion.position_m: [1.2188, 0.0061, 1.4258]
    target.motion.attitude_xyzw: [-0.725665, 0.148545, -0.491025, 0.458518]
    target.motion.velocity_m_s: [-0.00239, 0.0009, -0.00078]
    target.motion.spin_deg_s: [10.854, 4.848, -5.692]
    target.motion.center_of_mass_m: [-0.0008, 0.013, -0.0022]
    target.motion.inertia_kg_m2:
    - [0.031164, -0.000745, 0.001172]
    - [-0.000745, 0.029576, 4.1e-05]
    - [0.001172, 4.1e-05, 0.028065]
    world.toward_sun: [-0.277, 0.456, -0.846]
- name: steady-099
  set:
    seed: 566302
    target.motion.position_m: [1.2175, 0.1059, 1.4255]
    target.motion.attitude_xyzw: [-0.198163, -0.245687, 0.191178, 0.929419]
    target.motion.velocity_m_s: [-0.00088, -0.00126, -0.00145]
    target.motion.spin_deg_s: [7.695, 10.627, 1.372]
    target.motion.center_of_mass_m: [0.0132, -0.0029, -0.003]
    target.motion.inertia_kg_m2:
    - [0.042231, 0.002236, 0.00297]
    - [0.002236, 0.04086, -0.0004]
    - [0.00297, -0.0004, 0.038427]
    world.toward_sun: [-0.376, 0.911, -0.171]
- name: steady-100
  set:
    seed: 406390
    target.motion.position_m: [1.2743, -0.1132, 1.3178]
    target.motion.attitude_xyzw: [0.11207, -0.14318, 0.573985, -0.798424]
    target.motion.velocity_m_s: [0.0006, 0.00064, 0.00109]
    target.motion.spin_deg_s: [-3.284, 15.552, -15.96]
    target.motion.center_of_mass_m: [0.0001, -0.0013, -0.0038]
    target.motion.inertia_kg_m2:
    - [0.028691, -0.006642, 0.005795]
    - [-0.006642, 0.021452, 0.010753]
    - [0.005795, 0.010753, 0.021517]
    world.toward_sun: [-0.855, -0.076, -0.513]
