# 50 cases: a satellite that hides parts of itself, at 10 to 45 deg/s.
# A benchmark suite: every case can be won.
format: 1
scenario: satellite
cases:
- name: concave-001
  set:
    seed: 692548
    target.motion.position_m: [1.2832, 0.1, 1.2875]
    target.motion.attitude_xyzw: [0.329302, -0.013723, 0.917678, 0.221898]
    target.motion.velocity_m_s: [0.00033, -7.0e-05, -0.00071]
    target.motion.spin_deg_s: [7.561, 16.89, -4.109]
    target.motion.center_of_mass_m: [-0.0052, 0.0005, -0.0096]
    target.motion.inertia_kg_m2:
    - [0.042353, 0.008506, 0.00173]
    - [0.008506, 0.040461, 0.005999]
    - [0.00173, 0.005999, 0.038646]
    world.toward_sun: [-0.326, -0.922, -0.208]
- name: concave-002
  set:
    seed: 111821
    target.motion.position_m: [1.212, -0.0866, 1.2813]
    target.motion.attitude_xyzw: [-0.583181, -0.075413, -0.224464, 0.777065]
    target.motion.velocity_m_s: [-0.00115, -0.00101, 0.00159]
    target.motion.spin_deg_s: [-1.394, -15.842, 12.108]
    target.motion.center_of_mass_m: [0.0015, -0.0002, 0.0028]
    target.motion.inertia_kg_m2:
    - [0.031434, -0.009271, 0.000819]
    - [-0.009271, 0.032782, 0.000226]
    - [0.000819, 0.000226, 0.038994]
    world.toward_sun: [-0.309, 0.068, 0.949]
- name: concave-003
  set:
    seed: 940480
    target.motion.position_m: [1.3022, 0.0403, 1.3917]
    target.motion.attitude_xyzw: [0.41686, 0.58368, -0.686452, -0.119701]
    target.motion.velocity_m_s: [-7.0e-05, 0.00131, 0.00041]
    target.motion.spin_deg_s: [25.332, 9.986, -2.906]
    target.motion.center_of_mass_m: [0.0077, 0.0021, 0.0036]
    target.motion.inertia_kg_m2:
    - [0.024682, -0.002744, -0.003637]
    - [-0.002744, 0.019368, 0.000296]
    - [-0.003637, 0.000296, 0.029952]
    world.toward_sun: [-0.925, 0.202, -0.322]
- name: concave-004
  set:
    seed: 435713
    target.motion.position_m: [1.2497, -0.045, 1.3658]
    target.motion.attitude_xyzw: [-0.483438, -0.151872, 0.300883, 0.807893]
    target.motion.velocity_m_s: [-0.00089, -0.00084, -0.00133]
    target.motion.spin_deg_s: [-17.737, -22.264, 12.358]
    target.motion.center_of_mass_m: [0.0002, -0.0001, 0.0003]
    target.motion.inertia_kg_m2:
    - [0.035395, -0.008704, 0.00384]
    - [-0.008704, 0.042238, -0.005492]
    - [0.00384, -0.005492, 0.034296]
    world.toward_sun: [-0.752, -0.06, -0.656]
- name: concave-005
  set:
    seed: 421811
    target.motion.position_m: [1.2214, 0.0033, 1.2822]
    target.motion.attitude_xyzw: [0.553561, 0.606553, 0.567219, -0.062667]
    target.motion.velocity_m_s: [-0.00029, -0.00156, 0.00027]
    target.motion.spin_deg_s: [-31.697, 12.087, -20.412]
    target.motion.center_of_mass_m: [0.0002, 0.0001, -0.0001]
    target.motion.inertia_kg_m2:
    - [0.028438, 0.000528, -0.001287]
    - [0.000528, 0.046484, -0.007889]
    - [-0.001287, -0.007889, 0.035162]
    world.toward_sun: [-0.194, 0.014, -0.981]
- name: concave-006
  set:
    seed: 50815
    target.motion.position_m: [1.3215, -0.0084, 1.3459]
    target.motion.attitude_xyzw: [0.009672, -0.326281, -0.927585, -0.181751]
    target.motion.velocity_m_s: [0.0019, -0.0013, -0.00011]
    target.motion.spin_deg_s: [-5.866, 26.258, 9.018]
    target.motion.center_of_mass_m: [0.0018, -0.0009, -0.0006]
    target.motion.inertia_kg_m2:
    - [0.041433, -0.002588, -0.001794]
    - [-0.002588, 0.04194, -0.001528]
    - [-0.001794, -0.001528, 0.044238]
    world.toward_sun: [-0.13, -0.158, -0.979]
- name: concave-007
  set:
    seed: 654378
    target.motion.position_m: [1.2088, 0.0801, 1.4353]
    target.motion.attitude_xyzw: [0.053145, 0.549485, 0.764671, 0.332445]
    target.motion.velocity_m_s: [-0.00283, 0.00048, -0.00036]
    target.motion.spin_deg_s: [17.444, 18.273, -24.508]
    target.motion.center_of_mass_m: [0.0016, -0.0012, -0.0013]
    target.motion.inertia_kg_m2:
    - [0.029591, 0.00154, 0.004278]
    - [0.00154, 0.024878, -0.00223]
    - [0.004278, -0.00223, 0.024241]
    world.toward_sun: [-0.043, -0.281, -0.959]
- name: concave-008
  set:
    seed: 699668
    target.motion.position_m: [1.212, 0.0978, 1.2501]
    target.motion.attitude_xyzw: [0.755503, 0.211119, 0.436127, 0.440951]
    target.motion.velocity_m_s: [-0.00029, 6.0e-05, -0.00045]
    target.motion.spin_deg_s: [37.83, -17.142, -1.013]
    target.motion.center_of_mass_m: [0.0007, 0.0003, 0.0002]
    target.motion.inertia_kg_m2:
    - [0.021877, 0.001527, 0.004386]
    - [0.001527, 0.02501, -0.00488]
    - [0.004386, -0.00488, 0.01619]
    world.toward_sun: [-0.067, 0.509, -0.858]
- name: concave-009
  set:
    seed: 957166
    target.motion.position_m: [1.1709, 0.0108, 1.3198]
    target.motion.attitude_xyzw: [0.897194, 0.117063, -0.378855, -0.194442]
    target.motion.velocity_m_s: [-0.00054, 0.00113, 0.00212]
    target.motion.spin_deg_s: [4.753, -1.545, -27.336]
    target.motion.center_of_mass_m: [-0.0021, -0.0002, -0.0019]
    target.motion.inertia_kg_m2:
    - [0.050208, -2.8e-05, -0.0016]
    - [-2.8e-05, 0.043014, -0.000228]
    - [-0.0016, -0.000228, 0.044385]
    world.toward_sun: [-0.337, 0.875, 0.348]
- name: concave-010
  set:
    seed: 822124
    target.motion.position_m: [1.3062, -0.0466, 1.3122]
    target.motion.attitude_xyzw: [0.502564, -0.342948, -0.655196, -0.44781]
    target.motion.velocity_m_s: [-0.00076, 0.00053, -0.00112]
    target.motion.spin_deg_s: [13.19, 0.39, 31.332]
    target.motion.center_of_mass_m: [0.0093, 0.0068, 0.0004]
    target.motion.inertia_kg_m2:
    - [0.022185, -0.002487, -0.00447]
    - [-0.002487, 0.02224, -0.004364]
    - [-0.00447, -0.004364, 0.022921]
    world.toward_sun: [-0.533, -0.745, -0.402]
- name: concave-011
  set:
    seed: 611900
    target.motion.position_m: [1.2399, -0.0077, 1.3505]
    target.motion.attitude_xyzw: [-0.67296, 0.566709, -0.362792, 0.307162]
    target.motion.velocity_m_s: [7.0e-05, 0.0004, -9.0e-05]
    target.motion.spin_deg_s: [-33.216, -1.706, -30.033]
    target.motion.center_of_mass_m: [-0.0054, 0.0013, 0.0017]
    target.motion.inertia_kg_m2:
    - [0.015671, 0.000388, -0.000239]
    - [0.000388, 0.018882, 0.002855]
    - [-0.000239, 0.002855, 0.018801]
    world.toward_sun: [-0.179, -0.083, 0.98]
- name: concave-012
  set:
    seed: 219414
    target.motion.position_m: [1.1921, 0.0489, 1.383]
    target.motion.attitude_xyzw: [0.571081, 0.060747, -0.618123, -0.536749]
    target.motion.velocity_m_s: [0.00037, 0.00035, -0.00019]
    target.motion.spin_deg_s: [-3.148, -19.614, 6.26]
    target.motion.center_of_mass_m: [0.0013, -0.0103, -0.0024]
    target.motion.inertia_kg_m2:
    - [0.017604, 0.000327, 0.002255]
    - [0.000327, 0.019891, 0.000652]
    - [0.002255, 0.000652, 0.018098]
    world.toward_sun: [-0.052, -0.307, 0.95]
- name: concave-013
  set:
    seed: 547050
    target.motion.position_m: [1.3236, 0.0091, 1.2618]
    target.motion.attitude_xyzw: [0.77494, -0.00991, 0.155645, -0.612491]
    target.motion.velocity_m_s: [0.0003, -0.00191, 0.00027]
    target.motion.spin_deg_s: [3.259, -25.431, 17.689]
    target.motion.center_of_mass_m: [-0.0006, 0.0005, -0.0004]
    target.motion.inertia_kg_m2:
    - [0.027498, -0.002194, -0.009533]
    - [-0.002194, 0.035879, 0.000882]
    - [-0.009533, 0.000882, 0.026114]
    world.toward_sun: [-0.172, -0.174, 0.97]
- name: concave-014
  set:
    seed: 744119
    target.motion.position_m: [1.252, 0.1131, 1.3389]
    target.motion.attitude_xyzw: [0.096507, -0.844835, 0.042937, -0.524496]
    target.motion.velocity_m_s: [0.00101, 3.0e-05, -0.00059]
    target.motion.spin_deg_s: [1.919, 1.467, -14.029]
    target.motion.center_of_mass_m: [-0.0097, -0.0066, 0.0054]
    target.motion.inertia_kg_m2:
    - [0.024409, 0.003231, 0.007666]
    - [0.003231, 0.031548, -0.002803]
    - [0.007666, -0.002803, 0.017449]
    world.toward_sun: [-0.331, -0.527, -0.783]
- name: concave-015
  set:
    seed: 877054
    target.motion.position_m: [1.1816, -0.065, 1.4004]
    target.motion.attitude_xyzw: [-0.51379, -0.449118, -0.305972, -0.663848]
    target.motion.velocity_m_s: [-0.0002, -0.00018, -0.00125]
    target.motion.spin_deg_s: [-26.451, 7.339, 13.666]
    target.motion.center_of_mass_m: [-0.0005, -0.0041, 0.0066]
    target.motion.inertia_kg_m2:
    - [0.026975, -0.001355, 0.002542]
    - [-0.001355, 0.028142, -0.003767]
    - [0.002542, -0.003767, 0.033029]
    world.toward_sun: [-0.3, 0.257, 0.919]
- name: concave-016
  set:
    seed: 643483
    target.motion.position_m: [1.3062, -0.0084, 1.3132]
    target.motion.attitude_xyzw: [-0.269005, 0.458167, -0.800531, -0.277253]
    target.motion.velocity_m_s: [0.00077, 0.00016, -0.00215]
    target.motion.spin_deg_s: [3.336, -10.749, 20.693]
    target.motion.center_of_mass_m: [0.0023, -0.0128, 0.0069]
    target.motion.inertia_kg_m2:
    - [0.022752, 0.001926, 0.001544]
    - [0.001926, 0.02885, 0.002395]
    - [0.001544, 0.002395, 0.02218]
    world.toward_sun: [-0.133, -0.991, -0.029]
- name: concave-017
  set:
    seed: 749866
    target.motion.position_m: [1.3214, -0.0125, 1.439]
    target.motion.attitude_xyzw: [-0.11765, -0.140272, -0.434004, 0.882112]
    target.motion.velocity_m_s: [0.00074, -0.00024, 0.00221]
    target.motion.spin_deg_s: [15.381, -41.536, -3.456]
    target.motion.center_of_mass_m: [0.0071, 0.005, 0.0017]
    target.motion.inertia_kg_m2:
    - [0.052597, 0.000829, 0.00145]
    - [0.000829, 0.047219, 4.0e-05]
    - [0.00145, 4.0e-05, 0.047171]
    world.toward_sun: [-0.28, 0.21, 0.937]
- name: concave-018
  set:
    seed: 549511
    target.motion.position_m: [1.1857, 0.0412, 1.298]
    target.motion.attitude_xyzw: [0.180721, 0.680616, 0.448028, 0.550793]
    target.motion.velocity_m_s: [-0.00057, 0.00179, 0.001]
    target.motion.spin_deg_s: [12.185, -8.899, 19.396]
    target.motion.center_of_mass_m: [-0.0005, 0.0001, -0.0011]
    target.motion.inertia_kg_m2:
    - [0.024651, 0.000648, -0.000331]
    - [0.000648, 0.020926, -0.001044]
    - [-0.000331, -0.001044, 0.021374]
    world.toward_sun: [-0.577, -0.153, -0.803]
- name: concave-019
  set:
    seed: 615267
    target.motion.position_m: [1.2063, -0.0999, 1.2567]
    target.motion.attitude_xyzw: [0.428979, 0.767039, -0.334023, -0.340672]
    target.motion.velocity_m_s: [0.00014, -0.00012, 0.00028]
    target.motion.spin_deg_s: [-8.167, 1.233, 9.296]
    target.motion.center_of_mass_m: [0.0058, -0.0019, 0.0092]
    target.motion.inertia_kg_m2:
    - [0.012098, -0.000948, -0.002705]
    - [-0.000948, 0.016414, 0.001522]
    - [-0.002705, 0.001522, 0.012997]
    world.toward_sun: [-0.046, -0.997, 0.055]
- name: concave-020
  set:
    seed: 505859
    target.motion.position_m: [1.3273, 0.0447, 1.3167]
    target.motion.attitude_xyzw: [0.732118, 0.218717, 0.578827, -0.284826]
    target.motion.velocity_m_s: [-0.00064, 0.00185, -0.00132]
    target.motion.spin_deg_s: [-11.534, 21.766, 8.492]
    target.motion.center_of_mass_m: [-0.0041, -0.0064, -0.0013]
    target.motion.inertia_kg_m2:
    - [0.033277, -0.007544, 0.001613]
    - [-0.007544, 0.045136, 0.004121]
    - [0.001613, 0.004121, 0.026685]
    world.toward_sun: [-0.222, -0.945, -0.24]
- name: concave-021
  set:
    seed: 942111
    target.motion.position_m: [1.3169, 0.0119, 1.4483]
    target.motion.attitude_xyzw: [-0.593058, 0.799376, -0.09155, 0.029981]
    target.motion.velocity_m_s: [0.00073, -0.0006, 4.0e-05]
    target.motion.spin_deg_s: [-8.375, 1.132, 10.763]
    target.motion.center_of_mass_m: [0.0011, -0.0029, -0.0035]
    target.motion.inertia_kg_m2:
    - [0.034954, -0.005324, 0.003292]
    - [-0.005324, 0.02694, -0.007041]
    - [0.003292, -0.007041, 0.033032]
    world.toward_sun: [-0.89, 0.26, -0.375]
- name: concave-022
  set:
    seed: 835387
    target.motion.position_m: [1.2681, 0.0584, 1.4181]
    target.motion.attitude_xyzw: [0.907788, -0.395603, -0.11899, 0.072535]
    target.motion.velocity_m_s: [-0.00215, 0.00125, 0.0006]
    target.motion.spin_deg_s: [-13.443, -16.646, -37.556]
    target.motion.center_of_mass_m: [0.0048, 0.0122, -0.0003]
    target.motion.inertia_kg_m2:
    - [0.024667, -0.002947, 0.002691]
    - [-0.002947, 0.029184, 0.001874]
    - [0.002691, 0.001874, 0.02779]
    world.toward_sun: [-0.29, 0.39, 0.874]
- name: concave-023
  set:
    seed: 659634
    target.motion.position_m: [1.2361, 0.0229, 1.3801]
    target.motion.attitude_xyzw: [-0.739916, 0.487116, 0.276836, -0.372295]
    target.motion.velocity_m_s: [-2.0e-05, -0.00019, -0.00016]
    target.motion.spin_deg_s: [14.405, 0.868, -11.429]
    target.motion.center_of_mass_m: [-0.0036, -0.0106, -0.0001]
    target.motion.inertia_kg_m2:
    - [0.02899, 0.001071, -0.001763]
    - [0.001071, 0.026317, -0.001449]
    - [-0.001763, -0.001449, 0.024095]
    world.toward_sun: [-0.782, -0.141, 0.607]
- name: concave-024
  set:
    seed: 258625
    target.motion.position_m: [1.2381, -0.0943, 1.3381]
    target.motion.attitude_xyzw: [0.566944, -0.435983, 0.670116, 0.19859]
    target.motion.velocity_m_s: [-0.00039, 0.00039, 0.00026]
    target.motion.spin_deg_s: [8.124, 1.367, 17.87]
    target.motion.center_of_mass_m: [-0.0113, -0.0017, 0.0002]
    target.motion.inertia_kg_m2:
    - [0.024013, -0.001845, 0.001791]
    - [-0.001845, 0.020772, 0.002097]
    - [0.001791, 0.002097, 0.025319]
    world.toward_sun: [-0.91, -0.262, 0.321]
- name: concave-025
  set:
    seed: 882559
    target.motion.position_m: [1.2528, -0.01, 1.3258]
    target.motion.attitude_xyzw: [-0.478074, 0.695428, -0.185327, -0.503468]
    target.motion.velocity_m_s: [-0.00063, -0.00292, 0.00028]
    target.motion.spin_deg_s: [-16.601, 4.981, -6.522]
    target.motion.center_of_mass_m: [0.0084, -0.0081, -0.008]
    target.motion.inertia_kg_m2:
    - [0.023879, 0.005412, 0.004369]
    - [0.005412, 0.031449, 0.00308]
    - [0.004369, 0.00308, 0.025442]
    world.toward_sun: [-0.934, -0.224, 0.279]
- name: concave-026
  set:
    seed: 237027
    target.motion.position_m: [1.2411, -0.1184, 1.3424]
    target.motion.attitude_xyzw: [-0.252537, 0.589379, 0.748083, -0.170963]
    target.motion.velocity_m_s: [-0.00055, -0.00016, 0.00186]
    target.motion.spin_deg_s: [-6.337, 9.786, -7.478]
    target.motion.center_of_mass_m: [0.0006, 0.0003, -0.0003]
    target.motion.inertia_kg_m2:
    - [0.014215, 0.002315, -0.000101]
    - [0.002315, 0.014954, -8.8e-05]
    - [-0.000101, -8.8e-05, 0.012284]
    world.toward_sun: [-0.194, -0.527, 0.828]
- name: concave-027
  set:
    seed: 772704
    target.motion.position_m: [1.1785, 0.0387, 1.3484]
    target.motion.attitude_xyzw: [-0.695443, 0.682562, 0.142868, -0.173366]
    target.motion.velocity_m_s: [0.00021, 0.0003, -0.00039]
    target.motion.spin_deg_s: [11.235, 13.758, 6.172]
    target.motion.center_of_mass_m: [0.0009, 0.0015, 0.0016]
    target.motion.inertia_kg_m2:
    - [0.010006, 0.000694, -0.000291]
    - [0.000694, 0.008038, -0.000171]
    - [-0.000291, -0.000171, 0.009337]
    world.toward_sun: [-0.593, 0.284, 0.754]
- name: concave-028
  set:
    seed: 411115
    target.motion.position_m: [1.1707, -0.0228, 1.3529]
    target.motion.attitude_xyzw: [0.472326, -0.227587, -0.820924, 0.226265]
    target.motion.velocity_m_s: [0.00061, 0.00028, -0.00072]
    target.motion.spin_deg_s: [19.145, 3.54, 17.503]
    target.motion.center_of_mass_m: [0.0077, -0.0111, -0.0056]
    target.motion.inertia_kg_m2:
    - [0.018768, 0.003559, 0.00201]
    - [0.003559, 0.024145, 0.004524]
    - [0.00201, 0.004524, 0.020143]
    world.toward_sun: [-0.505, -0.244, 0.828]
- name: concave-029
  set:
    seed: 340790
    target.motion.position_m: [1.2495, 0.0085, 1.3815]
    target.motion.attitude_xyzw: [-0.856595, -0.109917, 0.477179, 0.162672]
    target.motion.velocity_m_s: [-0.00047, -0.00067, -0.00044]
    target.motion.spin_deg_s: [6.545, -4.578, 7.891]
    target.motion.center_of_mass_m: [-0.0025, -0.0011, -0.0043]
    target.motion.inertia_kg_m2:
    - [0.0258, -0.00576, -0.007194]
    - [-0.00576, 0.024407, -0.007484]
    - [-0.007194, -0.007484, 0.022711]
    world.toward_sun: [-0.018, 0.383, 0.924]
- name: concave-030
  set:
    seed: 185710
    target.motion.position_m: [1.2578, 0.0264, 1.3898]
    target.motion.attitude_xyzw: [0.63526, 0.182547, 0.652366, 0.370864]
    target.motion.velocity_m_s: [0.00059, 1.0e-05, -0.00056]
    target.motion.spin_deg_s: [6.003, -12.008, 6.667]
    target.motion.center_of_mass_m: [-0.0025, -0.004, -0.0015]
    target.motion.inertia_kg_m2:
    - [0.022301, 0.006994, -0.00673]
    - [0.006994, 0.024317, 0.005721]
    - [-0.00673, 0.005721, 0.024497]
    world.toward_sun: [-0.107, -0.612, -0.784]
- name: concave-031
  set:
    seed: 817159
    target.motion.position_m: [1.2559, -0.0161, 1.2545]
    target.motion.attitude_xyzw: [0.655318, -0.685831, -0.20177, 0.243892]
    target.motion.velocity_m_s: [0.0005, -0.00053, -0.0022]
    target.motion.spin_deg_s: [-8.054, -8.305, 20.741]
    target.motion.center_of_mass_m: [0.0127, 0.0018, -0.0062]
    target.motion.inertia_kg_m2:
    - [0.018321, 0.000581, -0.005472]
    - [0.000581, 0.02182, 0.000684]
    - [-0.005472, 0.000684, 0.014809]
    world.toward_sun: [-0.219, 0.373, -0.902]
- name: concave-032
  set:
    seed: 25239
    target.motion.position_m: [1.2715, -0.0478, 1.4359]
    target.motion.attitude_xyzw: [-0.769828, -0.617536, -0.151468, -0.055428]
    target.motion.velocity_m_s: [-0.00024, 0.00241, -0.00083]
    target.motion.spin_deg_s: [2.061, -2.614, 22.369]
    target.motion.center_of_mass_m: [0.0001, -0.0122, -0.0002]
    target.motion.inertia_kg_m2:
    - [0.034738, 0.000321, 0.006691]
    - [0.000321, 0.023584, 0.000402]
    - [0.006691, 0.000402, 0.02728]
    world.toward_sun: [-0.409, 0.291, 0.865]
- name: concave-033
  set:
    seed: 334593
    target.motion.position_m: [1.3165, 0.0771, 1.3633]
    target.motion.attitude_xyzw: [0.587747, 0.556289, -0.283077, -0.514746]
    target.motion.velocity_m_s: [-0.00144, 0.00037, 0.00218]
    target.motion.spin_deg_s: [-27.589, -2.58, -5.411]
    target.motion.center_of_mass_m: [0.0019, 0.0011, -0.0077]
    target.motion.inertia_kg_m2:
    - [0.015952, 0.000207, 0.000209]
    - [0.000207, 0.010271, -0.003443]
    - [0.000209, -0.003443, 0.014052]
    world.toward_sun: [-0.259, -0.743, -0.617]
- name: concave-034
  set:
    seed: 592450
    target.motion.position_m: [1.2905, -0.0749, 1.4057]
    target.motion.attitude_xyzw: [-0.900196, 0.080979, 0.420811, 0.077506]
    target.motion.velocity_m_s: [-0.00087, -0.0018, 5.0e-05]
    target.motion.spin_deg_s: [2.314, 5.808, -17.192]
    target.motion.center_of_mass_m: [0.0094, -0.0066, 0.0037]
    target.motion.inertia_kg_m2:
    - [0.025836, -0.00126, 0.003442]
    - [-0.00126, 0.043262, 0.00141]
    - [0.003442, 0.00141, 0.02892]
    world.toward_sun: [-0.09, -0.755, 0.649]
- name: concave-035
  set:
    seed: 316766
    target.motion.position_m: [1.1925, 0.0997, 1.344]
    target.motion.attitude_xyzw: [0.426675, 0.112594, 0.638531, -0.630515]
    target.motion.velocity_m_s: [-0.0004, -0.00017, 0.00043]
    target.motion.spin_deg_s: [4.397, 32.102, 15.031]
    target.motion.center_of_mass_m: [-0.0006, 0.0081, -0.0012]
    target.motion.inertia_kg_m2:
    - [0.027111, 0.000773, 0.000429]
    - [0.000773, 0.029444, 0.001687]
    - [0.000429, 0.001687, 0.032204]
    world.toward_sun: [-0.918, -0.095, -0.385]
- name: concave-036
  set:
    seed: 32059
    target.motion.position_m: [1.244, 0.0163, 1.3132]
    target.motion.attitude_xyzw: [0.568131, 0.756321, 0.082429, -0.313704]
    target.motion.velocity_m_s: [0.00018, -0.00044, 0.00015]
    target.motion.spin_deg_s: [17.897, 4.689, 5.014]
    target.motion.center_of_mass_m: [-0.0084, 0.0018, -0.0026]
    target.motion.inertia_kg_m2:
    - [0.045487, 0.006638, -0.001119]
    - [0.006638, 0.034363, 0.001225]
    - [-0.001119, 0.001225, 0.035462]
    world.toward_sun: [-0.779, -0.528, -0.337]
- name: concave-037
  set:
    seed: 570139
    target.motion.position_m: [1.259, 0.0738, 1.2973]
    target.motion.attitude_xyzw: [0.716047, 0.188148, 0.549362, 0.3874]
    target.motion.velocity_m_s: [0.00076, 0.00068, 0.00116]
    target.motion.spin_deg_s: [26.582, -9.05, 7.74]
    target.motion.center_of_mass_m: [-0.0005, -0.0001, -0.0005]
    target.motion.inertia_kg_m2:
    - [0.047935, -0.004237, 0.000118]
    - [-0.004237, 0.054182, -0.000316]
    - [0.000118, -0.000316, 0.047156]
    world.toward_sun: [-0.512, 0.762, -0.398]
- name: concave-038
  set:
    seed: 591990
    target.motion.position_m: [1.1884, -0.0338, 1.2853]
    target.motion.attitude_xyzw: [-0.44542, -0.858255, 0.139787, 0.213213]
    target.motion.velocity_m_s: [-0.00039, 0.00238, -0.00104]
    target.motion.spin_deg_s: [16.741, 3.423, -0.41]
    target.motion.center_of_mass_m: [-0.0002, -0.0091, -0.0119]
    target.motion.inertia_kg_m2:
    - [0.03677, 0.002951, 0.00386]
    - [0.002951, 0.032896, 0.007576]
    - [0.00386, 0.007576, 0.03975]
    world.toward_sun: [-0.259, -0.947, 0.189]
- name: concave-039
  set:
    seed: 260220
    target.motion.position_m: [1.1941, 0.0787, 1.4109]
    target.motion.attitude_xyzw: [-0.406371, 0.493289, -0.706132, -0.304806]
    target.motion.velocity_m_s: [0.00055, 0.00115, 0.00262]
    target.motion.spin_deg_s: [-0.376, -20.036, -36.084]
    target.motion.center_of_mass_m: [0.0013, 0.0102, -0.0016]
    target.motion.inertia_kg_m2:
    - [0.021845, -0.001433, 0.001464]
    - [-0.001433, 0.022332, 0.001574]
    - [0.001464, 0.001574, 0.036846]
    world.toward_sun: [-0.977, 0.203, 0.059]
- name: concave-040
  set:
    seed: 631342
    target.motion.position_m: [1.2194, 0.0107, 1.4244]
    target.motion.attitude_xyzw: [0.988481, 0.031207, 0.070156, 0.130418]
    target.motion.velocity_m_s: [0.00013, 0.00058, -0.0002]
    target.motion.spin_deg_s: [-16.38, 5.581, 28.874]
    target.motion.center_of_mass_m: [0.0039, 0.0017, 0.0042]
    target.motion.inertia_kg_m2:
    - [0.027843, 0.001167, -0.007744]
    - [0.001167, 0.037403, 0.001872]
    - [-0.007744, 0.001872, 0.017548]
    world.toward_sun: [-0.034, -0.374, -0.927]
- name: concave-041
  set:
    seed: 581212
    target.motion.position_m: [1.1818, -0.0614, 1.4427]
    target.motion.attitude_xyzw: [-0.168738, -0.891526, -0.419716, -0.023406]
    target.motion.velocity_m_s: [-0.00014, -8.0e-05, 0.00027]
    target.motion.spin_deg_s: [4.302, -28.313, 1.788]
    target.motion.center_of_mass_m: [0.0077, 0.0016, 0.0071]
    target.motion.inertia_kg_m2:
    - [0.017659, 0.000981, 0.000187]
    - [0.000981, 0.018659, 0.000636]
    - [0.000187, 0.000636, 0.017243]
    world.toward_sun: [-0.235, -0.972, -0.019]
- name: concave-042
  set:
    seed: 62112
    target.motion.position_m: [1.1973, 0.0937, 1.2546]
    target.motion.attitude_xyzw: [-0.150041, -0.148646, -0.844384, -0.492349]
    target.motion.velocity_m_s: [-0.00166, -0.00185, -0.00024]
    target.motion.spin_deg_s: [-16.463, 0.873, -22.542]
    target.motion.center_of_mass_m: [0.0019, 0.0, -0.001]
    target.motion.inertia_kg_m2:
    - [0.045759, 0.002323, 0.003107]
    - [0.002323, 0.041712, 0.002837]
    - [0.003107, 0.002837, 0.03323]
    world.toward_sun: [-0.357, -0.452, -0.817]
- name: concave-043
  set:
    seed: 609674
    target.motion.position_m: [1.2568, -0.0013, 1.2677]
    target.motion.attitude_xyzw: [0.614605, 0.042576, -0.532614, 0.58032]
    target.motion.velocity_m_s: [-0.00216, -0.00121, 0.0009]
    target.motion.spin_deg_s: [-11.288, 9.712, -27.938]
    target.motion.center_of_mass_m: [0.002, -0.0051, -0.002]
    target.motion.inertia_kg_m2:
    - [0.040168, -0.002843, 0.000611]
    - [-0.002843, 0.021897, 0.000754]
    - [0.000611, 0.000754, 0.026417]
    world.toward_sun: [-0.66, 0.335, -0.673]
- name: concave-044
  set:
    seed: 350736
    target.motion.position_m: [1.1781, -0.0135, 1.2582]
    target.motion.attitude_xyzw: [-0.203464, 0.588926, 0.010614, 0.782084]
    target.motion.velocity_m_s: [-0.00054, 0.00155, -0.0006]
    target.motion.spin_deg_s: [5.364, 7.096, -22.239]
    target.motion.center_of_mass_m: [-0.0103, -0.0002, 0.0028]
    target.motion.inertia_kg_m2:
    - [0.023606, 0.008519, -0.005481]
    - [0.008519, 0.019325, 0.008281]
    - [-0.005481, 0.008281, 0.026873]
    world.toward_sun: [-0.654, -0.41, -0.635]
- name: concave-045
  set:
    seed: 664992
    target.motion.position_m: [1.2528, -0.0343, 1.2854]
    target.motion.attitude_xyzw: [-0.748891, 0.066329, 0.63935, 0.161225]
    target.motion.velocity_m_s: [0.00063, -0.00037, 0.00139]
    target.motion.spin_deg_s: [7.11, 8.575, -0.828]
    target.motion.center_of_mass_m: [-0.0117, -0.0002, 0.0065]
    target.motion.inertia_kg_m2:
    - [0.030622, -0.001751, 0.006077]
    - [-0.001751, 0.044205, -0.008135]
    - [0.006077, -0.008135, 0.036588]
    world.toward_sun: [-0.162, 0.784, -0.6]
- name: concave-046
  set:
    seed: 653431
    target.motion.position_m: [1.267, -0.0514, 1.4168]
    target.motion.attitude_xyzw: [0.16148, -0.7839, 0.122867, -0.586796]
    target.motion.velocity_m_s: [0.00011, 0.00137, -0.00157]
    target.motion.spin_deg_s: [-17.278, 12.492, -15.102]
    target.motion.center_of_mass_m: [-0.0002, 0.0017, -0.0083]
    target.motion.inertia_kg_m2:
    - [0.012052, 0.000253, -0.002197]
    - [0.000253, 0.014516, 0.000181]
    - [-0.002197, 0.000181, 0.012326]
    world.toward_sun: [-0.011, 0.999, -0.045]
- name: concave-047
  set:
    seed: 975141
    target.motion.position_m: [1.3242, -0.0578, 1.3293]
    target.motion.attitude_xyzw: [0.739495, -0.646795, 0.054473, -0.178427]
    target.motion.velocity_m_s: [-0.00149, -0.00074, -0.00125]
    target.motion.spin_deg_s: [8.53, -20.633, -26.553]
    target.motion.center_of_mass_m: [-0.0086, 0.0102, 0.0065]
    target.motion.inertia_kg_m2:
    - [0.03468, -0.005399, 0.005306]
    - [-0.005399, 0.035287, 0.006632]
    - [0.005306, 0.006632, 0.037732]
    world.toward_sun: [-0.488, 0.487, 0.724]
- name: concave-048
  set:
    seed: 235297
    target.motion.position_m: [1.1781, 0.0873, 1.3847]
    target.motion.attitude_xyzw: [-0.545572, 0.611198, 0.018648, -0.573097]
    target.motion.velocity_m_s: [0.00132, -0.00125, -0.00204]
    target.motion.spin_deg_s: [-14.59, -9.95, -39.222]
    target.motion.center_of_mass_m: [-0.0029, 0.0027, -0.0072]
    target.motion.inertia_kg_m2:
    - [0.022833, 0.00374, 0.004584]
    - [0.00374, 0.026429, -0.007886]
    - [0.004584, -0.007886, 0.021468]
    world.toward_sun: [-0.852, 0.513, -0.103]
- name: concave-049
  set:
    seed: 461245
    target.motion.position_m: [1.2578, -0.0512, 1.4486]
    target.motion.attitude_xyzw: [0.20251, 0.373802, 0.392416, 0.815642]
    target.motion.velocity_m_s: [-0.00087, 0.00031, -0.00226]
    target.motion.spin_deg_s: [30.306, -23.061, -17.041]
    target.motion.center_of_mass_m: [-0.0022, 0.0005, 0.0003]
    target.motion.inertia_kg_m2:
    - [0.033334, 0.004337, 0.003514]
    - [0.004337, 0.048747, 0.002617]
    - [0.003514, 0.002617, 0.030528]
    world.toward_sun: [-0.876, -0.451, -0.168]
- name: concave-050
  set:
    seed: 327312
    target.motion.position_m: [1.3005, 0.004, 1.3495]
    target.motion.attitude_xyzw: [0.540633, -0.59779, 0.55852, 0.196005]
    target.motion.velocity_m_s: [0.00053, 0.00198, 0.0018]
    target.motion.spin_deg_s: [31.747, -17.465, 2.553]
    target.motion.center_of_mass_m: [0.0002, -0.0053, -0.0049]
    target.motion.inertia_kg_m2:
    - [0.015144, 0.006773, 0.00089]
    - [0.006773, 0.0211, -0.002191]
    - [0.00089, -0.002191, 0.022656]
    world.toward_sun: [-0.861, 0.404, 0.31]
