# 50 cases: a cube at 10 to 45 deg/s, whose 24 poses only the lenses tell apart.
# A benchmark suite: every case can be won.
format: 1
scenario: cube
cases:
- name: symmetric-001
  set:
    seed: 927304
    target.motion.position_m: [1.2692, -0.0813, 1.4261]
    target.motion.attitude_xyzw: [0.174504, 0.705274, 0.566901, -0.38828]
    target.motion.velocity_m_s: [-0.00197, -0.00188, -0.00094]
    target.motion.spin_deg_s: [-5.985, 4.412, -32.264]
    target.motion.center_of_mass_m: [-0.0017, -0.0001, -0.0005]
    target.motion.inertia_kg_m2:
    - [0.026668, 0.003518, 0.005543]
    - [0.003518, 0.019441, -0.003742]
    - [0.005543, -0.003742, 0.0233]
    world.toward_sun: [-0.67, 0.728, 0.144]
- name: symmetric-002
  set:
    seed: 725019
    target.motion.position_m: [1.2865, -0.1056, 1.344]
    target.motion.attitude_xyzw: [-0.727317, -0.530507, -0.176987, -0.397805]
    target.motion.velocity_m_s: [0.001, 0.00241, 0.00111]
    target.motion.spin_deg_s: [25.64, -18.524, -11.08]
    target.motion.center_of_mass_m: [-0.0023, -0.0005, 0.0062]
    target.motion.inertia_kg_m2:
    - [0.032099, -0.002585, -0.002956]
    - [-0.002585, 0.026035, 0.007152]
    - [-0.002956, 0.007152, 0.036704]
    world.toward_sun: [-0.437, 0.888, 0.147]
- name: symmetric-003
  set:
    seed: 499313
    target.motion.position_m: [1.2785, 0.0311, 1.3597]
    target.motion.attitude_xyzw: [-0.926325, 0.291372, 0.07978, -0.225078]
    target.motion.velocity_m_s: [-0.00016, 7.0e-05, -0.00066]
    target.motion.spin_deg_s: [23.306, 23.293, -2.903]
    target.motion.center_of_mass_m: [0.0001, -0.0008, 0.0003]
    target.motion.inertia_kg_m2:
    - [0.032142, 0.00132, 0.001028]
    - [0.00132, 0.031436, 5.3e-05]
    - [0.001028, 5.3e-05, 0.027643]
    world.toward_sun: [-0.459, -0.138, -0.878]
- name: symmetric-004
  set:
    seed: 693593
    target.motion.position_m: [1.306, 0.0581, 1.3551]
    target.motion.attitude_xyzw: [-0.816602, -0.316223, -0.473664, 0.093846]
    target.motion.velocity_m_s: [0.00173, 0.00036, -0.00068]
    target.motion.spin_deg_s: [-30.733, -6.256, 4.09]
    target.motion.center_of_mass_m: [-0.0012, 0.0042, -0.0033]
    target.motion.inertia_kg_m2:
    - [0.043473, -0.002097, 0.004003]
    - [-0.002097, 0.031121, -0.001161]
    - [0.004003, -0.001161, 0.04298]
    world.toward_sun: [-0.359, 0.754, -0.551]
- name: symmetric-005
  set:
    seed: 498611
    target.motion.position_m: [1.3294, 0.0882, 1.4239]
    target.motion.attitude_xyzw: [-0.303065, 0.751405, -0.456522, -0.367601]
    target.motion.velocity_m_s: [0.00036, 0.00086, 0.00107]
    target.motion.spin_deg_s: [22.044, -1.366, -34.819]
    target.motion.center_of_mass_m: [0.0005, -0.0002, 0.0008]
    target.motion.inertia_kg_m2:
    - [0.041272, 0.000458, -0.002903]
    - [0.000458, 0.032838, 0.003912]
    - [-0.002903, 0.003912, 0.033325]
    world.toward_sun: [-0.647, -0.264, 0.716]
- name: symmetric-006
  set:
    seed: 41718
    target.motion.position_m: [1.2468, 0.1113, 1.262]
    target.motion.attitude_xyzw: [0.381187, 0.88414, 0.23941, 0.125203]
    target.motion.velocity_m_s: [0.00046, -0.00118, -0.00033]
    target.motion.spin_deg_s: [32.334, 13.546, -22.744]
    target.motion.center_of_mass_m: [-0.0058, -0.006, -0.0081]
    target.motion.inertia_kg_m2:
    - [0.02523, -0.002056, -0.004497]
    - [-0.002056, 0.016827, -0.001728]
    - [-0.004497, -0.001728, 0.020288]
    world.toward_sun: [-0.987, 0.154, 0.038]
- name: symmetric-007
  set:
    seed: 753704
    target.motion.position_m: [1.2625, -0.0366, 1.3717]
    target.motion.attitude_xyzw: [0.717871, 0.595489, -0.307974, 0.187633]
    target.motion.velocity_m_s: [0.00084, 0.00053, -0.00065]
    target.motion.spin_deg_s: [-17.823, -6.194, -7.582]
    target.motion.center_of_mass_m: [-0.0097, -0.0042, -0.0067]
    target.motion.inertia_kg_m2:
    - [0.032946, -0.003731, 0.001865]
    - [-0.003731, 0.035898, 0.002087]
    - [0.001865, 0.002087, 0.027132]
    world.toward_sun: [-0.537, 0.319, -0.781]
- name: symmetric-008
  set:
    seed: 678175
    target.motion.position_m: [1.2203, 0.1025, 1.4349]
    target.motion.attitude_xyzw: [0.314692, 0.845972, -0.084794, 0.42203]
    target.motion.velocity_m_s: [-0.00069, 0.00129, -0.00162]
    target.motion.spin_deg_s: [-24.189, -9.587, 18.11]
    target.motion.center_of_mass_m: [0.0038, 0.0011, 0.0001]
    target.motion.inertia_kg_m2:
    - [0.024258, -0.005251, -0.000837]
    - [-0.005251, 0.023502, 0.002996]
    - [-0.000837, 0.002996, 0.020011]
    world.toward_sun: [-0.467, 0.038, -0.883]
- name: symmetric-009
  set:
    seed: 995844
    target.motion.position_m: [1.2944, 0.0574, 1.4468]
    target.motion.attitude_xyzw: [-0.441757, -0.582874, 0.216256, -0.646794]
    target.motion.velocity_m_s: [9.0e-05, -0.00021, 0.00024]
    target.motion.spin_deg_s: [-15.403, 0.384, 8.42]
    target.motion.center_of_mass_m: [0.0016, -0.0069, 0.0018]
    target.motion.inertia_kg_m2:
    - [0.034149, -0.003179, 0.000319]
    - [-0.003179, 0.02935, -0.006085]
    - [0.000319, -0.006085, 0.033065]
    world.toward_sun: [-0.18, -0.957, 0.228]
- name: symmetric-010
  set:
    seed: 847277
    target.motion.position_m: [1.2197, 0.0976, 1.4232]
    target.motion.attitude_xyzw: [0.747287, 0.222507, -0.560208, 0.279677]
    target.motion.velocity_m_s: [0.00093, 0.00117, 0.00172]
    target.motion.spin_deg_s: [-25.279, -35.105, -4.698]
    target.motion.center_of_mass_m: [0.0003, -0.0119, -0.0018]
    target.motion.inertia_kg_m2:
    - [0.030483, -3.6e-05, -0.013023]
    - [-3.6e-05, 0.033395, -0.001605]
    - [-0.013023, -0.001605, 0.034614]
    world.toward_sun: [-0.935, -0.352, 0.044]
- name: symmetric-011
  set:
    seed: 543393
    target.motion.position_m: [1.1865, -0.0438, 1.3966]
    target.motion.attitude_xyzw: [0.591408, -0.373257, 0.305567, 0.646177]
    target.motion.velocity_m_s: [0.00091, 0.0003, 0.00161]
    target.motion.spin_deg_s: [6.991, 38.406, 5.855]
    target.motion.center_of_mass_m: [-0.0058, 0.0008, 0.0018]
    target.motion.inertia_kg_m2:
    - [0.026946, 0.000376, 0.004441]
    - [0.000376, 0.02555, -0.005859]
    - [0.004441, -0.005859, 0.020363]
    world.toward_sun: [-0.289, 0.363, -0.886]
- name: symmetric-012
  set:
    seed: 933322
    target.motion.position_m: [1.1828, -0.0214, 1.3155]
    target.motion.attitude_xyzw: [0.009476, 0.169067, 0.360828, -0.917131]
    target.motion.velocity_m_s: [0.00025, 8.0e-05, 0.00165]
    target.motion.spin_deg_s: [0.007, 9.911, -4.179]
    target.motion.center_of_mass_m: [-0.0077, -0.0028, -0.0005]
    target.motion.inertia_kg_m2:
    - [0.037389, -0.00732, -0.007567]
    - [-0.00732, 0.032103, 0.000257]
    - [-0.007567, 0.000257, 0.039262]
    world.toward_sun: [-0.347, 0.217, -0.912]
- name: symmetric-013
  set:
    seed: 762432
    target.motion.position_m: [1.214, -0.0468, 1.3207]
    target.motion.attitude_xyzw: [-0.512998, 0.019527, -0.857493, -0.034012]
    target.motion.velocity_m_s: [2.0e-05, 0.0001, -0.00038]
    target.motion.spin_deg_s: [-30.788, 20.255, 9.765]
    target.motion.center_of_mass_m: [-0.0015, -0.0046, 0.0014]
    target.motion.inertia_kg_m2:
    - [0.015527, 0.006942, -0.002306]
    - [0.006942, 0.015359, 0.003357]
    - [-0.002306, 0.003357, 0.021935]
    world.toward_sun: [-0.575, -0.737, -0.354]
- name: symmetric-014
  set:
    seed: 531330
    target.motion.position_m: [1.2728, 0.0201, 1.3504]
    target.motion.attitude_xyzw: [-0.346888, 0.512053, -0.767654, -0.167863]
    target.motion.velocity_m_s: [0.00034, 0.00198, 0.00095]
    target.motion.spin_deg_s: [24.185, 15.363, 10.936]
    target.motion.center_of_mass_m: [-0.009, 0.0024, 0.008]
    target.motion.inertia_kg_m2:
    - [0.031869, 0.003154, 0.007321]
    - [0.003154, 0.027939, 0.00514]
    - [0.007321, 0.00514, 0.035108]
    world.toward_sun: [-0.605, -0.655, -0.454]
- name: symmetric-015
  set:
    seed: 825710
    target.motion.position_m: [1.296, -0.0708, 1.2789]
    target.motion.attitude_xyzw: [-0.85458, -0.423081, -0.285077, 0.097092]
    target.motion.velocity_m_s: [0.00062, 0.00115, -0.00201]
    target.motion.spin_deg_s: [16.696, 26.022, -22.685]
    target.motion.center_of_mass_m: [0.0015, -0.0009, 0.0003]
    target.motion.inertia_kg_m2:
    - [0.027898, 0.001438, -0.00286]
    - [0.001438, 0.026028, -0.000678]
    - [-0.00286, -0.000678, 0.026132]
    world.toward_sun: [-0.947, -0.079, 0.31]
- name: symmetric-016
  set:
    seed: 147452
    target.motion.position_m: [1.2957, -0.0608, 1.293]
    target.motion.attitude_xyzw: [-0.923696, 0.25722, -0.283944, 0.000674]
    target.motion.velocity_m_s: [-0.00024, -9.0e-05, -0.0001]
    target.motion.spin_deg_s: [-6.037, -42.834, -1.491]
    target.motion.center_of_mass_m: [0.0032, -0.0003, 0.0033]
    target.motion.inertia_kg_m2:
    - [0.033199, -0.002012, -0.004675]
    - [-0.002012, 0.021799, 0.000894]
    - [-0.004675, 0.000894, 0.022721]
    world.toward_sun: [-0.032, -0.302, -0.953]
- name: symmetric-017
  set:
    seed: 404653
    target.motion.position_m: [1.2221, 0.0288, 1.377]
    target.motion.attitude_xyzw: [0.277524, 0.158075, 0.710551, -0.626984]
    target.motion.velocity_m_s: [0.00236, 0.00042, 0.00063]
    target.motion.spin_deg_s: [28.193, 5.607, -2.815]
    target.motion.center_of_mass_m: [0.004, -0.0033, 0.0002]
    target.motion.inertia_kg_m2:
    - [0.014142, -0.000149, 0.003464]
    - [-0.000149, 0.015922, 0.002513]
    - [0.003464, 0.002513, 0.01672]
    world.toward_sun: [-0.957, 0.274, -0.098]
- name: symmetric-018
  set:
    seed: 814453
    target.motion.position_m: [1.2263, 0.1196, 1.263]
    target.motion.attitude_xyzw: [0.219161, -0.314676, 0.488274, -0.783924]
    target.motion.velocity_m_s: [0.0003, 0.00018, -0.00256]
    target.motion.spin_deg_s: [24.316, 34.28, -11.618]
    target.motion.center_of_mass_m: [-0.0026, 0.0027, 0.0006]
    target.motion.inertia_kg_m2:
    - [0.028182, -0.001016, -0.000974]
    - [-0.001016, 0.019848, -0.006957]
    - [-0.000974, -0.006957, 0.024568]
    world.toward_sun: [-0.732, -0.649, -0.207]
- name: symmetric-019
  set:
    seed: 412753
    target.motion.position_m: [1.311, -0.1028, 1.3781]
    target.motion.attitude_xyzw: [-0.808135, 0.4583, 0.341147, -0.143167]
    target.motion.velocity_m_s: [-0.0004, 0.0003, 0.00032]
    target.motion.spin_deg_s: [-0.982, 8.909, 10.531]
    target.motion.center_of_mass_m: [0.005, 0.0137, -0.0031]
    target.motion.inertia_kg_m2:
    - [0.029733, 0.002808, 0.001194]
    - [0.002808, 0.0371, 0.001076]
    - [0.001194, 0.001076, 0.046161]
    world.toward_sun: [-0.107, -0.972, -0.212]
- name: symmetric-020
  set:
    seed: 959834
    target.motion.position_m: [1.2005, 0.0446, 1.4255]
    target.motion.attitude_xyzw: [-0.2403, 0.220091, -0.574891, 0.750544]
    target.motion.velocity_m_s: [0.00148, -0.00044, -0.00094]
    target.motion.spin_deg_s: [-30.178, 9.421, 26.472]
    target.motion.center_of_mass_m: [0.0006, 0.0009, 0.0025]
    target.motion.inertia_kg_m2:
    - [0.022536, 0.006281, 0.002853]
    - [0.006281, 0.028697, -0.003308]
    - [0.002853, -0.003308, 0.024352]
    world.toward_sun: [-0.664, 0.723, -0.192]
- name: symmetric-021
  set:
    seed: 91176
    target.motion.position_m: [1.3289, 0.0893, 1.2951]
    target.motion.attitude_xyzw: [0.703778, -0.305305, 0.35358, -0.535226]
    target.motion.velocity_m_s: [-0.00046, 0.00045, -0.00027]
    target.motion.spin_deg_s: [-5.4, -20.592, 36.376]
    target.motion.center_of_mass_m: [-0.0005, 0.0053, -0.0113]
    target.motion.inertia_kg_m2:
    - [0.027307, 0.001073, 0.003493]
    - [0.001073, 0.021923, -0.008026]
    - [0.003493, -0.008026, 0.021802]
    world.toward_sun: [-0.971, 0.238, 0.018]
- name: symmetric-022
  set:
    seed: 714884
    target.motion.position_m: [1.198, 0.1, 1.4478]
    target.motion.attitude_xyzw: [0.517236, -0.198763, 0.296552, -0.777828]
    target.motion.velocity_m_s: [-0.00208, 1.0e-05, -0.00108]
    target.motion.spin_deg_s: [6.021, -5.94, -18.598]
    target.motion.center_of_mass_m: [-0.0015, -0.0002, 0.0006]
    target.motion.inertia_kg_m2:
    - [0.026898, -0.001358, -0.00832]
    - [-0.001358, 0.029929, -9.0e-06]
    - [-0.00832, -9.0e-06, 0.037396]
    world.toward_sun: [-0.472, 0.292, 0.832]
- name: symmetric-023
  set:
    seed: 983667
    target.motion.position_m: [1.2126, 0.0566, 1.4301]
    target.motion.attitude_xyzw: [-0.150215, -0.612711, 0.512632, 0.582434]
    target.motion.velocity_m_s: [0.00108, 0.00149, -0.00122]
    target.motion.spin_deg_s: [11.91, 14.146, -15.381]
    target.motion.center_of_mass_m: [0.0084, 0.0112, -0.0016]
    target.motion.inertia_kg_m2:
    - [0.021374, -0.001671, 0.005883]
    - [-0.001671, 0.018575, -0.001339]
    - [0.005883, -0.001339, 0.020752]
    world.toward_sun: [-1.0, 0.008, 0.019]
- name: symmetric-024
  set:
    seed: 593656
    target.motion.position_m: [1.2541, 0.1161, 1.4407]
    target.motion.attitude_xyzw: [-0.722543, -0.51822, 0.121342, 0.441197]
    target.motion.velocity_m_s: [0.00199, 0.0013, -0.00156]
    target.motion.spin_deg_s: [12.833, -1.884, -3.447]
    target.motion.center_of_mass_m: [0.0103, 0.0002, 0.0034]
    target.motion.inertia_kg_m2:
    - [0.027671, -0.003004, 0.006668]
    - [-0.003004, 0.031845, 0.008285]
    - [0.006668, 0.008285, 0.017242]
    world.toward_sun: [-0.989, 0.125, 0.079]
- name: symmetric-025
  set:
    seed: 176950
    target.motion.position_m: [1.3003, 0.0964, 1.3224]
    target.motion.attitude_xyzw: [0.467359, -0.028001, -0.67634, 0.568644]
    target.motion.velocity_m_s: [-0.00259, 0.00095, 0.0006]
    target.motion.spin_deg_s: [-23.612, 19.876, 16.957]
    target.motion.center_of_mass_m: [0.0032, -0.0006, -0.0087]
    target.motion.inertia_kg_m2:
    - [0.022708, -0.002275, 0.009414]
    - [-0.002275, 0.02779, 0.003852]
    - [0.009414, 0.003852, 0.018875]
    world.toward_sun: [-0.488, 0.631, -0.603]
- name: symmetric-026
  set:
    seed: 898451
    target.motion.position_m: [1.1703, -0.0086, 1.3576]
    target.motion.attitude_xyzw: [0.866573, 0.468271, -0.168365, 0.037764]
    target.motion.velocity_m_s: [-0.00094, -0.00048, 0.00017]
    target.motion.spin_deg_s: [8.353, -17.453, 20.181]
    target.motion.center_of_mass_m: [-0.0071, -0.0004, -0.0086]
    target.motion.inertia_kg_m2:
    - [0.029381, 0.004735, 0.000526]
    - [0.004735, 0.032949, -0.001496]
    - [0.000526, -0.001496, 0.042499]
    world.toward_sun: [-0.319, -0.831, 0.457]
- name: symmetric-027
  set:
    seed: 634805
    target.motion.position_m: [1.2574, 0.0646, 1.3755]
    target.motion.attitude_xyzw: [-0.60733, -0.447433, 0.235568, -0.612749]
    target.motion.velocity_m_s: [0.00026, -0.00127, 0.00102]
    target.motion.spin_deg_s: [-15.652, -0.076, -0.744]
    target.motion.center_of_mass_m: [0.0011, 0.003, 0.0005]
    target.motion.inertia_kg_m2:
    - [0.028072, 0.004189, 0.004603]
    - [0.004189, 0.038807, -0.000985]
    - [0.004603, -0.000985, 0.040664]
    world.toward_sun: [-0.007, 1.0, -0.022]
- name: symmetric-028
  set:
    seed: 407651
    target.motion.position_m: [1.3254, 0.0028, 1.424]
    target.motion.attitude_xyzw: [-0.277355, -0.056617, 0.716971, 0.637042]
    target.motion.velocity_m_s: [-0.00053, 0.00253, 0.00031]
    target.motion.spin_deg_s: [-12.335, -0.921, 30.407]
    target.motion.center_of_mass_m: [0.0094, -0.0066, -0.0048]
    target.motion.inertia_kg_m2:
    - [0.033491, -0.00106, 0.000116]
    - [-0.00106, 0.020686, 0.000607]
    - [0.000116, 0.000607, 0.040522]
    world.toward_sun: [-0.391, -0.819, -0.42]
- name: symmetric-029
  set:
    seed: 898604
    target.motion.position_m: [1.1997, 0.0957, 1.3531]
    target.motion.attitude_xyzw: [0.796136, -0.109062, 0.593833, 0.040424]
    target.motion.velocity_m_s: [0.00171, 0.00059, 0.00029]
    target.motion.spin_deg_s: [15.62, -12.182, 17.733]
    target.motion.center_of_mass_m: [0.0041, 0.0034, -0.0034]
    target.motion.inertia_kg_m2:
    - [0.042409, 0.001278, -0.002056]
    - [0.001278, 0.028461, 0.006586]
    - [-0.002056, 0.006586, 0.029306]
    world.toward_sun: [-0.324, 0.413, 0.851]
- name: symmetric-030
  set:
    seed: 529295
    target.motion.position_m: [1.2488, -0.0377, 1.3049]
    target.motion.attitude_xyzw: [0.65737, 0.711714, -0.170303, 0.179789]
    target.motion.velocity_m_s: [0.00074, -0.0007, -0.00071]
    target.motion.spin_deg_s: [7.415, -7.295, -8.865]
    target.motion.center_of_mass_m: [-0.002, 0.0, -0.0004]
    target.motion.inertia_kg_m2:
    - [0.016209, 0.004492, 0.001777]
    - [0.004492, 0.01788, -0.001309]
    - [0.001777, -0.001309, 0.02088]
    world.toward_sun: [-0.695, 0.514, -0.503]
- name: symmetric-031
  set:
    seed: 651443
    target.motion.position_m: [1.2823, -0.0163, 1.2822]
    target.motion.attitude_xyzw: [0.146382, -0.463875, 0.870337, -0.076851]
    target.motion.velocity_m_s: [-0.00044, -0.00017, 4.0e-05]
    target.motion.spin_deg_s: [4.725, 30.277, 9.174]
    target.motion.center_of_mass_m: [0.0013, 0.0013, -0.0001]
    target.motion.inertia_kg_m2:
    - [0.032323, -0.00033, 0.00174]
    - [-0.00033, 0.038355, 0.000615]
    - [0.00174, 0.000615, 0.047446]
    world.toward_sun: [-0.259, -0.901, 0.348]
- name: symmetric-032
  set:
    seed: 418154
    target.motion.position_m: [1.3003, -0.0676, 1.2556]
    target.motion.attitude_xyzw: [-0.487679, -0.568379, 0.439534, 0.495908]
    target.motion.velocity_m_s: [-0.0011, 0.001, 0.00031]
    target.motion.spin_deg_s: [-6.076, -9.744, 1.655]
    target.motion.center_of_mass_m: [-0.002, -0.0009, 0.001]
    target.motion.inertia_kg_m2:
    - [0.042028, -0.004347, -0.007134]
    - [-0.004347, 0.031497, -0.004573]
    - [-0.007134, -0.004573, 0.036506]
    world.toward_sun: [-0.694, 0.477, 0.539]
- name: symmetric-033
  set:
    seed: 859508
    target.motion.position_m: [1.3268, -0.0608, 1.4096]
    target.motion.attitude_xyzw: [0.978078, -0.048063, 0.124558, -0.159807]
    target.motion.velocity_m_s: [-0.00016, 0.00053, -0.00013]
    target.motion.spin_deg_s: [14.458, 16.931, -0.739]
    target.motion.center_of_mass_m: [0.0005, -0.0029, 0.0005]
    target.motion.inertia_kg_m2:
    - [0.022647, -0.000744, 0.002228]
    - [-0.000744, 0.026244, -0.001493]
    - [0.002228, -0.001493, 0.017303]
    world.toward_sun: [-0.566, -0.495, 0.66]
- name: symmetric-034
  set:
    seed: 265825
    target.motion.position_m: [1.2233, -0.0167, 1.3368]
    target.motion.attitude_xyzw: [-0.534522, 0.819859, 0.205185, 0.004107]
    target.motion.velocity_m_s: [-0.00084, -0.00029, 0.00175]
    target.motion.spin_deg_s: [9.382, -2.122, -8.128]
    target.motion.center_of_mass_m: [-0.0001, 0.0, -0.0009]
    target.motion.inertia_kg_m2:
    - [0.052455, -0.002413, -0.000462]
    - [-0.002413, 0.047731, 0.001993]
    - [-0.000462, 0.001993, 0.047811]
    world.toward_sun: [-0.159, -0.977, -0.144]
- name: symmetric-035
  set:
    seed: 559161
    target.motion.position_m: [1.2205, -0.011, 1.4492]
    target.motion.attitude_xyzw: [0.63667, -0.475482, 0.370439, 0.480981]
    target.motion.velocity_m_s: [0.00114, -6.0e-05, -0.0007]
    target.motion.spin_deg_s: [21.924, 6.602, 9.614]
    target.motion.center_of_mass_m: [0.0019, 0.0008, 0.002]
    target.motion.inertia_kg_m2:
    - [0.006417, 1.2e-05, 0.000172]
    - [1.2e-05, 0.006587, 1.6e-05]
    - [0.000172, 1.6e-05, 0.006016]
    world.toward_sun: [-0.925, -0.314, -0.215]
- name: symmetric-036
  set:
    seed: 230002
    target.motion.position_m: [1.2221, -0.1149, 1.4298]
    target.motion.attitude_xyzw: [0.775176, 0.211157, 0.327769, -0.497074]
    target.motion.velocity_m_s: [-7.0e-05, 2.0e-05, -0.00015]
    target.motion.spin_deg_s: [-27.039, -8.252, -15.781]
    target.motion.center_of_mass_m: [-0.0029, 0.0047, -0.0073]
    target.motion.inertia_kg_m2:
    - [0.035506, 1.5e-05, 0.004357]
    - [1.5e-05, 0.031044, -0.005377]
    - [0.004357, -0.005377, 0.037044]
    world.toward_sun: [-0.346, -0.59, -0.729]
- name: symmetric-037
  set:
    seed: 363103
    target.motion.position_m: [1.2307, -0.0653, 1.2912]
    target.motion.attitude_xyzw: [-0.486278, 0.567934, -0.634481, 0.196005]
    target.motion.velocity_m_s: [-0.00012, -0.00108, -0.0001]
    target.motion.spin_deg_s: [15.808, 10.738, 14.146]
    target.motion.center_of_mass_m: [0.0058, 0.0024, -0.0067]
    target.motion.inertia_kg_m2:
    - [0.019427, 0.001212, 0.001849]
    - [0.001212, 0.035906, -0.000167]
    - [0.001849, -0.000167, 0.036515]
    world.toward_sun: [-0.392, -0.518, 0.76]
- name: symmetric-038
  set:
    seed: 122485
    target.motion.position_m: [1.1817, -0.0445, 1.264]
    target.motion.attitude_xyzw: [0.227443, -0.249858, -0.644321, 0.68607]
    target.motion.velocity_m_s: [0.00048, 7.0e-05, 0.00026]
    target.motion.spin_deg_s: [-27.397, 1.899, 26.214]
    target.motion.center_of_mass_m: [-0.001, -0.0026, -0.0061]
    target.motion.inertia_kg_m2:
    - [0.037042, -0.006534, -0.000964]
    - [-0.006534, 0.033783, 0.001448]
    - [-0.000964, 0.001448, 0.028342]
    world.toward_sun: [-0.419, -0.414, 0.808]
- name: symmetric-039
  set:
    seed: 827507
    target.motion.position_m: [1.1825, -0.1145, 1.4229]
    target.motion.attitude_xyzw: [0.163097, 0.892256, -0.381046, -0.179117]
    target.motion.velocity_m_s: [0.00067, 0.00044, -0.00036]
    target.motion.spin_deg_s: [2.013, -20.908, 16.886]
    target.motion.center_of_mass_m: [-0.0065, 0.0106, 0.0024]
    target.motion.inertia_kg_m2:
    - [0.031024, 0.005579, -0.005076]
    - [0.005579, 0.030605, -0.001777]
    - [-0.005076, -0.001777, 0.026195]
    world.toward_sun: [-0.479, -0.388, -0.787]
- name: symmetric-040
  set:
    seed: 151060
    target.motion.position_m: [1.1823, 0.0874, 1.2706]
    target.motion.attitude_xyzw: [-0.469846, 0.27575, 0.260624, -0.797046]
    target.motion.velocity_m_s: [-0.00063, -0.0018, -8.0e-05]
    target.motion.spin_deg_s: [-2.068, -37.666, 11.96]
    target.motion.center_of_mass_m: [-0.0036, 0.0092, -0.0004]
    target.motion.inertia_kg_m2:
    - [0.042451, -0.003427, 0.003625]
    - [-0.003427, 0.031642, 0.003749]
    - [0.003625, 0.003749, 0.020873]
    world.toward_sun: [-0.155, -0.116, 0.981]
- name: symmetric-041
  set:
    seed: 769606
    target.motion.position_m: [1.257, 0.1184, 1.3578]
    target.motion.attitude_xyzw: [0.295028, -0.468111, -0.813013, -0.181222]
    target.motion.velocity_m_s: [-0.00134, 0.00108, -0.00202]
    target.motion.spin_deg_s: [-7.78, 36.083, -22.837]
    target.motion.center_of_mass_m: [0.0024, 0.0005, -0.0018]
    target.motion.inertia_kg_m2:
    - [0.030222, 0.006035, 0.00072]
    - [0.006035, 0.024537, 0.004176]
    - [0.00072, 0.004176, 0.036434]
    world.toward_sun: [-0.851, 0.358, -0.384]
- name: symmetric-042
  set:
    seed: 698500
    target.motion.position_m: [1.2869, 0.0707, 1.3664]
    target.motion.attitude_xyzw: [0.479662, -0.765295, 0.270561, 0.333234]
    target.motion.velocity_m_s: [0.00012, 0.0002, 0.00109]
    target.motion.spin_deg_s: [-15.22, -9.913, -17.562]
    target.motion.center_of_mass_m: [-0.005, -0.0003, -0.0004]
    target.motion.inertia_kg_m2:
    - [0.035478, 0.00169, 0.005896]
    - [0.00169, 0.031594, 0.004154]
    - [0.005896, 0.004154, 0.029431]
    world.toward_sun: [-0.835, -0.521, -0.178]
- name: symmetric-043
  set:
    seed: 351878
    target.motion.position_m: [1.1937, 0.0608, 1.2967]
    target.motion.attitude_xyzw: [-0.386122, 0.477687, 0.777291, -0.136174]
    target.motion.velocity_m_s: [0.00014, -0.00031, 0.00013]
    target.motion.spin_deg_s: [-22.815, -32.114, 2.66]
    target.motion.center_of_mass_m: [0.0046, 0.0094, 0.0007]
    target.motion.inertia_kg_m2:
    - [0.025234, -0.005687, 0.006257]
    - [-0.005687, 0.023669, 0.006651]
    - [0.006257, 0.006651, 0.020218]
    world.toward_sun: [-0.749, -0.223, 0.624]
- name: symmetric-044
  set:
    seed: 393947
    target.motion.position_m: [1.2255, 0.0927, 1.2688]
    target.motion.attitude_xyzw: [0.240539, 0.121405, -0.652244, 0.708505]
    target.motion.velocity_m_s: [0.00086, 0.00099, 0.00032]
    target.motion.spin_deg_s: [20.197, -10.695, -5.374]
    target.motion.center_of_mass_m: [0.0066, -0.0067, -0.0033]
    target.motion.inertia_kg_m2:
    - [0.028296, -9.3e-05, -0.004191]
    - [-9.3e-05, 0.024676, 0.000654]
    - [-0.004191, 0.000654, 0.029943]
    world.toward_sun: [-0.971, 0.177, -0.162]
- name: symmetric-045
  set:
    seed: 792725
    target.motion.position_m: [1.3272, 0.1133, 1.2677]
    target.motion.attitude_xyzw: [0.19914, -0.529572, -0.71351, -0.41328]
    target.motion.velocity_m_s: [-0.00039, -0.00177, 0.00027]
    target.motion.spin_deg_s: [-6.396, 8.626, 9.805]
    target.motion.center_of_mass_m: [-0.0073, 0.0011, 0.0104]
    target.motion.inertia_kg_m2:
    - [0.0206, -0.005598, 0.003024]
    - [-0.005598, 0.018202, 0.00444]
    - [0.003024, 0.00444, 0.022406]
    world.toward_sun: [-0.874, 0.409, -0.262]
- name: symmetric-046
  set:
    seed: 551549
    target.motion.position_m: [1.2909, -0.095, 1.2707]
    target.motion.attitude_xyzw: [-0.636282, -0.009095, 0.106046, 0.764079]
    target.motion.velocity_m_s: [-0.00013, -0.0002, 7.0e-05]
    target.motion.spin_deg_s: [27.489, -14.631, -18.748]
    target.motion.center_of_mass_m: [-0.0001, 0.0074, 0.0009]
    target.motion.inertia_kg_m2:
    - [0.037914, 0.001306, -0.000468]
    - [0.001306, 0.058818, -0.002071]
    - [-0.000468, -0.002071, 0.038269]
    world.toward_sun: [-0.151, -0.883, 0.444]
- name: symmetric-047
  set:
    seed: 257735
    target.motion.position_m: [1.2268, -0.0108, 1.3741]
    target.motion.attitude_xyzw: [0.052469, 0.871176, 0.328542, -0.361055]
    target.motion.velocity_m_s: [-4.0e-05, -0.0002, 0.00035]
    target.motion.spin_deg_s: [-4.643, 2.643, -9.81]
    target.motion.center_of_mass_m: [0.0045, -0.0008, 0.0071]
    target.motion.inertia_kg_m2:
    - [0.023392, 0.006374, -0.007044]
    - [0.006374, 0.023108, 0.004569]
    - [-0.007044, 0.004569, 0.022116]
    world.toward_sun: [-0.712, -0.436, 0.551]
- name: symmetric-048
  set:
    seed: 57361
    target.motion.position_m: [1.2926, 0.0434, 1.3159]
    target.motion.attitude_xyzw: [0.140852, -0.360451, 0.482221, 0.785938]
    target.motion.velocity_m_s: [-0.00071, -0.00024, -0.00022]
    target.motion.spin_deg_s: [2.008, -2.497, 14.131]
    target.motion.center_of_mass_m: [0.0027, -0.0007, 0.002]
    target.motion.inertia_kg_m2:
    - [0.028324, 0.009337, 0.003846]
    - [0.009337, 0.015994, -0.007243]
    - [0.003846, -0.007243, 0.031015]
    world.toward_sun: [-0.229, 0.159, 0.96]
- name: symmetric-049
  set:
    seed: 883606
    target.motion.position_m: [1.2028, 0.0578, 1.3707]
    target.motion.attitude_xyzw: [-0.5276, -0.252291, 0.017493, 0.810976]
    target.motion.velocity_m_s: [-0.0003, 0.00041, -0.0002]
    target.motion.spin_deg_s: [-14.561, 0.371, 35.766]
    target.motion.center_of_mass_m: [-0.0102, 0.0024, 0.0021]
    target.motion.inertia_kg_m2:
    - [0.0122, 0.000662, 0.004112]
    - [0.000662, 0.027274, -0.00087]
    - [0.004112, -0.00087, 0.030286]
    world.toward_sun: [-0.497, -0.011, -0.868]
- name: symmetric-050
  set:
    seed: 947634
    target.motion.position_m: [1.2031, -0.0179, 1.3706]
    target.motion.attitude_xyzw: [0.788068, 0.199227, 0.317083, 0.488586]
    target.motion.velocity_m_s: [0.00065, -0.00014, -0.00124]
    target.motion.spin_deg_s: [27.38, -3.437, -30.792]
    target.motion.center_of_mass_m: [0.0013, -0.011, -0.0034]
    target.motion.inertia_kg_m2:
    - [0.046642, -0.000109, 0.002575]
    - [-0.000109, 0.04643, 0.000718]
    - [0.002575, 0.000718, 0.043926]
    world.toward_sun: [-0.434, -0.013, -0.901]
