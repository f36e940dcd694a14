# 50 cases, each a random solid at 10 to 45 deg/s. In turn: cut block, rock, prism, notched, assembly.
# Written by scripts/make_solids.py --seed 0.
format: 1
scenario: tumble
cases:
- name: solids-001
  set:
    target.mesh: ../../scenes/targets/solids/solids-001.obj
    target.diodes:
    - name: A
      position_m: [-0.086481, 0.063338, -0.025401]
      axis: [-1.0, 0.0, 0.0]
    - name: B
      position_m: [0.05738, 0.101255, 0.01701]
      axis: [0.0, 1.0, 0.0]
    - name: C
      position_m: [0.037825, -0.081955, 0.015013]
      axis: [-0.14969, -0.85241, -0.50099]
    - name: D
      position_m: [-0.066873, -0.032099, 0.073027]
      axis: [-0.72363, -0.42054, 0.54727]
    seed: 636961
    target.motion.position_m: [1.2669, 0.0453, 1.3412]
    target.motion.attitude_xyzw: [0.322092, 0.832738, -0.019635, 0.449908]
    target.motion.velocity_m_s: [-0.0006, 0.00192, 0.00178]
    target.motion.spin_deg_s: [31.685, -14.63, 1.97]
    target.motion.center_of_mass_m: [0.0042, 0.0036, 0.0068]
    target.motion.inertia_kg_m2:
    - [0.02654, 0.000279, -8.0e-06]
    - [0.000279, 0.033725, -5.6e-05]
    - [-8.0e-06, -5.6e-05, 0.026453]
    world.toward_sun: [0.978, -0.196, 0.076]
- name: solids-002
  set:
    target.mesh: ../../scenes/targets/solids/solids-002.obj
    target.diodes:
    - name: A
      position_m: [0.090606, -0.008267, -0.102771]
      axis: [-0.16516, 0.63738, -0.75264]
    - name: B
      position_m: [0.020129, -0.065399, -0.080903]
      axis: [0.03637, -0.83866, -0.54344]
    - name: C
      position_m: [-0.069381, -0.064349, 0.016761]
      axis: [-0.80617, -0.58179, -0.10779]
    - name: D
      position_m: [0.02426, 0.106391, 0.05315]
      axis: [0.12899, 0.56023, 0.81823]
    seed: 889738
    target.motion.position_m: [1.2711, -0.0867, 1.4304]
    target.motion.attitude_xyzw: [-0.954769, 0.228101, 0.18515, 0.045876]
    target.motion.velocity_m_s: [0.00252, -0.00015, -0.00087]
    target.motion.spin_deg_s: [-12.686, 3.84, -14.533]
    target.motion.center_of_mass_m: [0.0025, 0.0018, 0.0061]
    target.motion.inertia_kg_m2:
    - [0.018092, -0.002539, 0.002487]
    - [-0.002539, 0.030169, -0.000594]
    - [0.002487, -0.000594, 0.025506]
    world.toward_sun: [0.185, -0.469, -0.864]
- name: solids-003
  set:
    target.mesh: ../../scenes/targets/solids/solids-003.obj
    target.diodes:
    - name: A
      position_m: [-0.073335, -0.092132, -0.097222]
      axis: [0.0, 0.0, -1.0]
    - name: B
      position_m: [-0.05922, -0.035858, 0.097222]
      axis: [0.0, 0.0, 1.0]
    - name: C
      position_m: [0.1332, 0.04433, 0.002366]
      axis: [0.92388, 0.38268, 0.0]
    - name: D
      position_m: [0.140089, -0.027698, 0.03976]
      axis: [0.92388, -0.38268, 0.0]
    seed: 80824
    target.motion.position_m: [1.3128, 0.0442, 1.2994]
    target.motion.attitude_xyzw: [0.397367, 0.696635, 0.188944, -0.566656]
    target.motion.velocity_m_s: [-0.00049, 0.00115, -0.00097]
    target.motion.spin_deg_s: [-13.069, -1.363, -7.995]
    target.motion.center_of_mass_m: [-0.0012, 0.0035, 0.0037]
    target.motion.inertia_kg_m2:
    - [0.009355, 6.7e-05, 0.003061]
    - [6.7e-05, 0.013163, -0.000202]
    - [0.003061, -0.000202, 0.010353]
    world.toward_sun: [0.617, 0.732, 0.288]
- name: solids-004
  set:
    target.mesh: ../../scenes/targets/solids/solids-004.obj
    target.diodes:
    - name: A
      position_m: [0.039984, -0.019236, 0.069412]
      axis: [0.0, 0.0, 1.0]
    - name: B
      position_m: [-0.080442, 0.03906, -0.069412]
      axis: [0.0, 0.0, -1.0]
    - name: C
      position_m: [-0.121542, 0.012282, 0.054775]
      axis: [-0.89848, 0.43902, 0.0]
    - name: D
      position_m: [0.015379, 0.10424, 0.020669]
      axis: [0.35928, 0.93323, 0.0]
    seed: 84140
    target.motion.position_m: [1.2056, -0.017, 1.2962]
    target.motion.attitude_xyzw: [-0.407685, 0.411636, -0.755432, 0.306057]
    target.motion.velocity_m_s: [0.00041, 0.00074, 0.00169]
    target.motion.spin_deg_s: [43.337, 1.334, 6.64]
    target.motion.center_of_mass_m: [0.0056, -0.0021, 0.0003]
    target.motion.inertia_kg_m2:
    - [0.03687, 0.003029, -0.001574]
    - [0.003029, 0.036864, 0.00073]
    - [-0.001574, 0.00073, 0.031762]
    world.toward_sun: [0.789, -0.614, 0.024]
- name: solids-005
  set:
    target.mesh: ../../scenes/targets/solids/solids-005.obj
    target.diodes:
    - name: A
      position_m: [0.128498, -0.008343, -0.005299]
      axis: [1.0, 0.0, 0.0]
    - name: B
      position_m: [-0.08541, 0.091507, 0.010555]
      axis: [-1.0, 0.0, 0.0]
    - name: C
      position_m: [-0.028416, 0.083969, -0.017566]
      axis: [0.0, 0.0, -1.0]
    - name: D
      position_m: [-0.052496, 0.027366, -0.068953]
      axis: [0.0, 0.0, -1.0]
    seed: 253265
    target.motion.position_m: [1.3202, 0.0032, 1.3995]
    target.motion.attitude_xyzw: [0.150659, 0.161225, 0.898983, -0.378336]
    target.motion.velocity_m_s: [-0.0005, -4.0e-05, -0.00059]
    target.motion.spin_deg_s: [-13.827, -12.206, -5.738]
    target.motion.center_of_mass_m: [0.0035, 0.0039, 0.0099]
    target.motion.inertia_kg_m2:
    - [0.018676, 0.002199, -0.004002]
    - [0.002199, 0.02286, 0.001806]
    - [-0.004002, 0.001806, 0.020448]
    world.toward_sun: [-0.776, 0.174, 0.606]
- name: solids-006
  set:
    target.mesh: ../../scenes/targets/solids/solids-006.obj
    target.diodes:
    - name: A
      position_m: [0.00655, -0.131034, 0.038028]
      axis: [0.0, -1.0, 0.0]
    - name: B
      position_m: [-0.083467, -0.018485, -0.040045]
      axis: [-1.0, 0.0, 0.0]
    - name: C
      position_m: [0.065309, 0.070504, 0.052104]
      axis: [0.10551, 0.71175, 0.69446]
    - name: D
      position_m: [0.083467, 0.033468, -0.063974]
      axis: [1.0, 0.0, 0.0]
    seed: 382136
    target.motion.position_m: [1.2027, 0.1039, 1.3053]
    target.motion.attitude_xyzw: [-0.682717, 0.203061, -0.327565, -0.620778]
    target.motion.velocity_m_s: [0.00021, -0.00016, 0.0003]
    target.motion.spin_deg_s: [-18.128, 29.455, 14.569]
    target.motion.center_of_mass_m: [0.0081, 0.0004, -0.0039]
    target.motion.inertia_kg_m2:
    - [0.016553, 0.000308, -0.003504]
    - [0.000308, 0.020599, 0.001528]
    - [-0.003504, 0.001528, 0.02333]
    world.toward_sun: [0.899, 0.437, 0.022]
- name: solids-007
  set:
    target.mesh: ../../scenes/targets/solids/solids-007.obj
    target.diodes:
    - name: A
      position_m: [-0.101033, 0.030006, 0.007684]
      axis: [-0.60106, 0.275, 0.7504]
    - name: B
      position_m: [0.052629, -0.045393, 0.084081]
      axis: [0.77335, -0.51242, 0.3733]
    - name: C
      position_m: [0.027712, 0.027455, -0.076613]
      axis: [0.6669, -0.22934, -0.70897]
    - name: D
      position_m: [0.050531, 0.135459, -0.025245]
      axis: [0.22914, 0.93937, 0.2551]
    seed: 412092
    target.motion.position_m: [1.2269, -0.0594, 1.3258]
    target.motion.attitude_xyzw: [-0.338588, -0.63822, 0.152751, -0.674315]
    target.motion.velocity_m_s: [0.00078, -0.00108, -0.00151]
    target.motion.spin_deg_s: [-5.455, 20.993, 0.613]
    target.motion.center_of_mass_m: [0.0054, -0.0053, 0.0051]
    target.motion.inertia_kg_m2:
    - [0.036203, 0.006239, -0.002145]
    - [0.006239, 0.024436, -0.00051]
    - [-0.002145, -0.00051, 0.030757]
    world.toward_sun: [0.238, 0.771, -0.591]
- name: solids-008
  set:
    target.mesh: ../../scenes/targets/solids/solids-008.obj
    target.diodes:
    - name: A
      position_m: [0.004519, 0.056771, -0.107974]
      axis: [0.0, 0.0, -1.0]
    - name: B
      position_m: [0.09885, 0.055697, 0.012078]
      axis: [0.70711, 0.70711, 0.0]
    - name: C
      position_m: [-0.047406, 0.107141, 0.044477]
      axis: [-0.70711, 0.70711, 0.0]
    - name: D
      position_m: [0.030359, 0.010973, 0.107974]
      axis: [0.0, 0.0, 1.0]
    seed: 37626
    target.motion.position_m: [1.3184, 0.0691, 1.3201]
    target.motion.attitude_xyzw: [-0.581175, 0.409542, 0.22225, -0.66717]
    target.motion.velocity_m_s: [-0.00194, 0.00079, -0.00023]
    target.motion.spin_deg_s: [1.518, 34.98, 26.142]
    target.motion.center_of_mass_m: [-0.0039, 0.0041, 0.0059]
    target.motion.inertia_kg_m2:
    - [0.013772, -0.000423, -0.001061]
    - [-0.000423, 0.014256, -0.000799]
    - [-0.001061, -0.000799, 0.010102]
    world.toward_sun: [0.517, 0.842, -0.154]
- name: solids-009
  set:
    target.mesh: ../../scenes/targets/solids/solids-009.obj
    target.diodes:
    - name: A
      position_m: [0.126306, 0.015585, 0.034794]
      axis: [0.83539, 0.54966, 0.0]
    - name: B
      position_m: [0.026794, -0.047906, -0.075044]
      axis: [0.0, 0.0, -1.0]
    - name: C
      position_m: [0.070148, -0.006077, 0.075044]
      axis: [0.0, 0.0, 1.0]
    - name: D
      position_m: [0.016354, 0.12012, 0.03449]
      axis: [0.14682, 0.98916, 0.0]
    seed: 657978
    target.motion.position_m: [1.2436, 0.0211, 1.4113]
    target.motion.attitude_xyzw: [0.627742, 0.102186, -0.078308, -0.767702]
    target.motion.velocity_m_s: [-0.00013, 0.00011, 4.0e-05]
    target.motion.spin_deg_s: [16.104, 9.863, -22.496]
    target.motion.center_of_mass_m: [0.0076, 0.0082, -0.0072]
    target.motion.inertia_kg_m2:
    - [0.010383, -0.002068, 0.002426]
    - [-0.002068, 0.02004, 0.000685]
    - [0.002426, 0.000685, 0.018641]
    world.toward_sun: [-0.825, 0.355, -0.439]
- name: solids-010
  set:
    target.mesh: ../../scenes/targets/solids/solids-010.obj
    target.diodes:
    - name: A
      position_m: [-0.001248, -0.045792, -0.04663]
      axis: [0.0, -1.0, 0.0]
    - name: B
      position_m: [0.08329, 0.054168, 0.068526]
      axis: [0.0, 0.0, 1.0]
    - name: C
      position_m: [0.098958, -0.084163, -0.045667]
      axis: [1.0, 0.0, 0.0]
    - name: D
      position_m: [0.04866, 0.143035, -0.028655]
      axis: [0.0, 1.0, 0.0]
    seed: 790930
    target.motion.position_m: [1.2169, 0.1072, 1.3933]
    target.motion.attitude_xyzw: [0.316936, -0.215631, -0.014618, 0.923494]
    target.motion.velocity_m_s: [0.00088, -0.0012, -0.00115]
    target.motion.spin_deg_s: [-13.14, -15.395, 10.651]
    target.motion.center_of_mass_m: [0.0006, -0.0044, 0.0034]
    target.motion.inertia_kg_m2:
    - [0.030049, 0.003198, -0.000663]
    - [0.003198, 0.02791, 0.000352]
    - [-0.000663, 0.000352, 0.03623]
    world.toward_sun: [0.779, -0.039, 0.626]
- name: solids-011
  set:
    target.mesh: ../../scenes/targets/solids/solids-011.obj
    target.diodes:
    - name: A
      position_m: [0.089544, -0.049584, 0.00261]
      axis: [1.0, 0.0, 0.0]
    - name: B
      position_m: [-0.083321, 0.015442, 0.034936]
      axis: [-0.95588, -0.08297, 0.2818]
    - name: C
      position_m: [0.028028, -0.100995, -0.059404]
      axis: [0.0, -1.0, 0.0]
    - name: D
      position_m: [-0.050112, -0.083795, 0.024007]
      axis: [-0.24756, -0.92204, 0.29758]
    seed: 498581
    target.motion.position_m: [1.2867, 0.08, 1.3118]
    target.motion.attitude_xyzw: [-0.037818, -0.414538, -0.043704, 0.908195]
    target.motion.velocity_m_s: [-0.00063, 0.0006, -0.0005]
    target.motion.spin_deg_s: [-25.97, -14.2, 33.755]
    target.motion.center_of_mass_m: [-0.0012, 0.0022, -0.0026]
    target.motion.inertia_kg_m2:
    - [0.010344, -9.7e-05, 0.003075]
    - [-9.7e-05, 0.013489, -0.000357]
    - [0.003075, -0.000357, 0.009912]
    world.toward_sun: [-0.067, 0.588, -0.806]
- name: solids-012
  set:
    target.mesh: ../../scenes/targets/solids/solids-012.obj
    target.diodes:
    - name: A
      position_m: [0.002046, 0.009458, -0.092655]
      axis: [0.84538, 0.00366, -0.53415]
    - name: B
      position_m: [-0.026616, 0.059095, 0.107267]
      axis: [0.2263, -0.20095, 0.9531]
    - name: C
      position_m: [0.044049, 0.080659, 0.067122]
      axis: [0.16159, 0.98658, 0.02338]
    - name: D
      position_m: [0.056028, -0.003201, 0.058884]
      axis: [0.2917, -0.75302, 0.5898]
    seed: 724680
    target.motion.position_m: [1.2152, -0.1066, 1.2907]
    target.motion.attitude_xyzw: [-0.195727, -0.535704, 0.6813, 0.45885]
    target.motion.velocity_m_s: [0.00069, 0.0007, 0.00061]
    target.motion.spin_deg_s: [-2.324, 18.138, 7.2]
    target.motion.center_of_mass_m: [-0.0022, -0.0021, 0.0032]
    target.motion.inertia_kg_m2:
    - [0.014773, 0.000529, -0.001115]
    - [0.000529, 0.010607, -0.001228]
    - [-0.001115, -0.001228, 0.012161]
    world.toward_sun: [0.465, 0.854, -0.233]
- name: solids-013
  set:
    target.mesh: ../../scenes/targets/solids/solids-013.obj
    target.diodes:
    - name: A
      position_m: [0.006106, 0.085751, 0.101022]
      axis: [0.0, 0.0, 1.0]
    - name: B
      position_m: [0.123274, 0.015724, -0.044494]
      axis: [0.92388, 0.38269, 0.0]
    - name: C
      position_m: [0.065635, -0.1026, -0.050994]
      axis: [0.38269, -0.92388, 0.0]
    - name: D
      position_m: [0.117175, -0.030448, -0.061924]
      axis: [0.92388, -0.38269, 0.0]
    seed: 423661
    target.motion.position_m: [1.2409, -0.0953, 1.4242]
    target.motion.attitude_xyzw: [0.134012, 0.667046, 0.648958, -0.340505]
    target.motion.velocity_m_s: [0.00064, -0.00062, -0.00212]
    target.motion.spin_deg_s: [-1.131, 13.901, -11.561]
    target.motion.center_of_mass_m: [-0.0058, -0.0032, -0.0058]
    target.motion.inertia_kg_m2:
    - [0.045368, -0.000261, -0.001461]
    - [-0.000261, 0.043765, 0.000224]
    - [-0.001461, 0.000224, 0.045092]
    world.toward_sun: [-0.282, -0.95, 0.137]
- name: solids-014
  set:
    target.mesh: ../../scenes/targets/solids/solids-014.obj
    target.diodes:
    - name: A
      position_m: [0.061156, -0.091181, -0.019604]
      axis: [-0.33495, -0.94223, 0.0]
    - name: B
      position_m: [-0.043997, -0.082326, -0.006947]
      axis: [0.30791, -0.95142, 0.0]
    - name: C
      position_m: [-0.04028, 0.087888, 0.006252]
      axis: [-0.35052, 0.93655, 0.0]
    - name: D
      position_m: [-0.074602, -0.046549, -0.019333]
      axis: [-0.91861, 0.39517, 0.0]
    seed: 449569
    target.motion.position_m: [1.2524, 0.0277, 1.3322]
    target.motion.attitude_xyzw: [0.23708, -0.601428, 0.397754, -0.651053]
    target.motion.velocity_m_s: [0.00073, 0.00121, -0.00131]
    target.motion.spin_deg_s: [25.467, -3.166, -4.258]
    target.motion.center_of_mass_m: [-0.0015, -0.0019, -0.0052]
    target.motion.inertia_kg_m2:
    - [0.025327, -0.002896, -2.5e-05]
    - [-0.002896, 0.031202, 0.002388]
    - [-2.5e-05, 0.002388, 0.031141]
    world.toward_sun: [-0.643, -0.361, 0.676]
- name: solids-015
  set:
    target.mesh: ../../scenes/targets/solids/solids-015.obj
    target.diodes:
    - name: A
      position_m: [-0.101606, -0.108152, 0.038461]
      axis: [0.0, -1.0, 0.0]
    - name: B
      position_m: [0.067717, 0.027112, -0.047221]
      axis: [0.0, 1.0, 0.0]
    - name: C
      position_m: [0.060275, 0.121947, 0.020383]
      axis: [0.0, 1.0, 0.0]
    - name: D
      position_m: [0.112212, -0.103886, -0.023003]
      axis: [1.0, 0.0, 0.0]
    seed: 965605
    target.motion.position_m: [1.2447, -0.0117, 1.3312]
    target.motion.attitude_xyzw: [0.28791, 0.112765, -0.306221, -0.900345]
    target.motion.velocity_m_s: [-6.0e-05, -0.00018, -0.00134]
    target.motion.spin_deg_s: [-14.507, -34.54, 9.929]
    target.motion.center_of_mass_m: [-0.0055, 0.0044, 0.0056]
    target.motion.inertia_kg_m2:
    - [0.028398, -0.001444, 0.002944]
    - [-0.001444, 0.029831, -0.000313]
    - [0.002944, -0.000313, 0.017181]
    world.toward_sun: [0.415, -0.267, -0.87]
- name: solids-016
  set:
    target.mesh: ../../scenes/targets/solids/solids-016.obj
    target.diodes:
    - name: A
      position_m: [-0.108433, 0.040921, 0.016964]
      axis: [-1.0, 0.0, 0.0]
    - name: B
      position_m: [0.09682, -0.046271, 0.051837]
      axis: [0.7968, -0.48245, -0.3638]
    - name: C
      position_m: [0.07712, 0.003505, 0.085526]
      axis: [0.0, 0.0, 1.0]
    - name: D
      position_m: [-0.085585, 0.078832, 0.0616]
      axis: [0.0, 1.0, 0.0]
    seed: 622020
    target.motion.position_m: [1.2358, -0.0014, 1.3003]
    target.motion.attitude_xyzw: [0.008987, 0.731579, 0.601606, -0.320596]
    target.motion.velocity_m_s: [8.0e-05, 0.00013, -0.00021]
    target.motion.spin_deg_s: [25.569, -32.807, -10.191]
    target.motion.center_of_mass_m: [0.0067, 0.0083, -0.0096]
    target.motion.inertia_kg_m2:
    - [0.023485, 0.001237, -0.003487]
    - [0.001237, 0.026667, 0.001401]
    - [-0.003487, 0.001401, 0.025515]
    world.toward_sun: [0.569, 0.061, 0.82]
- name: solids-017
  set:
    target.mesh: ../../scenes/targets/solids/solids-017.obj
    target.diodes:
    - name: A
      position_m: [0.089268, -0.040515, -0.050873]
      axis: [0.82301, -0.41263, -0.39036]
    - name: B
      position_m: [0.064064, -0.122077, 0.032298]
      axis: [0.37845, -0.81019, -0.44762]
    - name: C
      position_m: [0.05871, -0.018952, -0.098538]
      axis: [0.09832, 0.33137, -0.93836]
    - name: D
      position_m: [-0.080973, -0.009818, 0.04023]
      axis: [-0.47149, -0.38177, 0.79495]
    seed: 779042
    target.motion.position_m: [1.2122, 0.0406, 1.4176]
    target.motion.attitude_xyzw: [0.470595, -0.806365, -0.210962, -0.289502]
    target.motion.velocity_m_s: [0.00129, 0.0022, -0.00076]
    target.motion.spin_deg_s: [-4.029, 22.828, -5.216]
    target.motion.center_of_mass_m: [-0.0096, 0.0095, 0.007]
    target.motion.inertia_kg_m2:
    - [0.023567, 0.006558, 0.00076]
    - [0.006558, 0.033288, 0.000205]
    - [0.00076, 0.000205, 0.032112]
    world.toward_sun: [-0.283, 0.134, 0.95]
- name: solids-018
  set:
    target.mesh: ../../scenes/targets/solids/solids-018.obj
    target.diodes:
    - name: A
      position_m: [-0.050803, -0.002285, 0.119662]
      axis: [0.0, 0.0, 1.0]
    - name: B
      position_m: [-0.096919, -0.034559, 0.006478]
      axis: [-1.0, 0.0, 0.0]
    - name: C
      position_m: [-0.082763, 0.103739, 0.050909]
      axis: [0.5, 0.86603, 0.0]
    - name: D
      position_m: [-0.072169, -0.054921, -0.119662]
      axis: [0.0, 0.0, -1.0]
    seed: 360720
    target.motion.position_m: [1.2349, 0.0445, 1.3838]
    target.motion.attitude_xyzw: [0.151512, 0.124784, 0.797062, 0.571109]
    target.motion.velocity_m_s: [-0.00029, 0.00098, 0.00208]
    target.motion.spin_deg_s: [9.069, 3.679, 4.36]
    target.motion.center_of_mass_m: [-0.0075, 0.001, -0.0022]
    target.motion.inertia_kg_m2:
    - [0.023186, 0.003376, 0.004529]
    - [0.003376, 0.023537, 0.002145]
    - [0.004529, 0.002145, 0.02742]
    world.toward_sun: [0.761, 0.087, 0.643]
- name: solids-019
  set:
    target.mesh: ../../scenes/targets/solids/solids-019.obj
    target.diodes:
    - name: A
      position_m: [-0.015146, -0.059008, -0.077]
      axis: [0.0, 0.0, -1.0]
    - name: B
      position_m: [0.116652, 0.001665, -0.058914]
      axis: [0.92123, 0.38903, 0.0]
    - name: C
      position_m: [-0.052747, -0.044941, 0.077]
      axis: [0.0, 0.0, 1.0]
    - name: D
      position_m: [0.037232, 0.100705, 0.029802]
      axis: [0.1904, 0.98171, 0.0]
    seed: 17618
    target.motion.position_m: [1.2942, -0.0362, 1.4084]
    target.motion.attitude_xyzw: [-0.773263, -0.289859, 0.328548, 0.458369]
    target.motion.velocity_m_s: [-8.0e-05, 0.00043, -0.00052]
    target.motion.spin_deg_s: [-10.584, -26.919, -13.729]
    target.motion.center_of_mass_m: [-0.0044, 0.0024, -0.0058]
    target.motion.inertia_kg_m2:
    - [0.02893, -0.001005, 5.2e-05]
    - [-0.001005, 0.019512, -0.003228]
    - [5.2e-05, -0.003228, 0.026287]
    world.toward_sun: [-0.923, 0.084, 0.375]
- name: solids-020
  set:
    target.mesh: ../../scenes/targets/solids/solids-020.obj
    target.diodes:
    - name: A
      position_m: [-0.081328, 0.045468, -0.03805]
      axis: [-1.0, 0.0, 0.0]
    - name: B
      position_m: [0.007783, -0.026308, 0.064082]
      axis: [0.0, 0.0, 1.0]
    - name: C
      position_m: [-0.007965, -0.098907, -0.019386]
      axis: [0.0, 0.0, -1.0]
    - name: D
      position_m: [-0.031091, -0.008526, -0.064082]
      axis: [0.0, 0.0, -1.0]
    seed: 196966
    target.motion.position_m: [1.2512, 0.0089, 1.3339]
    target.motion.attitude_xyzw: [-0.622466, 0.350876, 0.109143, 0.691021]
    target.motion.velocity_m_s: [0.00049, 0.00099, 0.00119]
    target.motion.spin_deg_s: [-29.492, 0.456, -19.353]
    target.motion.center_of_mass_m: [0.0051, 0.0029, -0.0013]
    target.motion.inertia_kg_m2:
    - [0.019072, -0.001254, 0.000363]
    - [-0.001254, 0.018994, -0.000907]
    - [0.000363, -0.000907, 0.020389]
    world.toward_sun: [0.235, 0.888, 0.397]
- name: solids-021
  set:
    target.mesh: ../../scenes/targets/solids/solids-021.obj
    target.diodes:
    - name: A
      position_m: [0.073113, -0.047148, 0.026374]
      axis: [0.74484, -0.58745, 0.31641]
    - name: B
      position_m: [-0.088621, 0.006508, 0.008629]
      axis: [-1.0, 0.0, 0.0]
    - name: C
      position_m: [0.041076, 0.096047, -0.046231]
      axis: [0.0, 1.0, 0.0]
    - name: D
      position_m: [0.088621, 0.04563, -0.048755]
      axis: [1.0, 0.0, 0.0]
    seed: 777989
    target.motion.position_m: [1.3116, 0.0898, 1.3818]
    target.motion.attitude_xyzw: [-0.667732, -0.003491, -0.100063, 0.737638]
    target.motion.velocity_m_s: [0.00255, 0.00092, -0.00084]
    target.motion.spin_deg_s: [-16.261, 6.001, -15.316]
    target.motion.center_of_mass_m: [-0.0076, 0.0038, 0.0021]
    target.motion.inertia_kg_m2:
    - [0.016216, -0.000351, 5.8e-05]
    - [-0.000351, 0.016085, -0.001399]
    - [5.8e-05, -0.001399, 0.021618]
    world.toward_sun: [-0.445, -0.772, -0.454]
- name: solids-022
  set:
    target.mesh: ../../scenes/targets/solids/solids-022.obj
    target.diodes:
    - name: A
      position_m: [-0.092237, 0.004707, -0.012271]
      axis: [-0.8807, 0.19939, -0.42967]
    - name: B
      position_m: [0.070905, -0.008531, -0.02374]
      axis: [0.84558, 0.11937, -0.52033]
    - name: C
      position_m: [0.012491, 0.072846, -0.027882]
      axis: [0.63999, 0.53275, -0.5537]
    - name: D
      position_m: [-0.026065, -0.083586, 0.01771]
      axis: [-0.24356, -0.88101, 0.4056]
    seed: 407861
    target.motion.position_m: [1.2823, 0.0278, 1.408]
    target.motion.attitude_xyzw: [0.533079, 0.346626, 0.113747, 0.763374]
    target.motion.velocity_m_s: [-0.00235, 0.00094, -0.00152]
    target.motion.spin_deg_s: [3.71, -8.417, -17.448]
    target.motion.center_of_mass_m: [-0.0092, 0.0017, -0.0075]
    target.motion.inertia_kg_m2:
    - [0.03341, -0.001908, 0.00147]
    - [-0.001908, 0.034034, 0.00286]
    - [0.00147, 0.00286, 0.020981]
    world.toward_sun: [-0.659, -0.186, -0.729]
- name: solids-023
  set:
    target.mesh: ../../scenes/targets/solids/solids-023.obj
    target.diodes:
    - name: A
      position_m: [0.134429, 0.03668, -0.04933]
      axis: [0.92388, 0.38268, 0.0]
    - name: B
      position_m: [-0.057237, -0.062885, -0.068749]
      axis: [0.0, 0.0, -1.0]
    - name: C
      position_m: [-0.034687, 0.135254, 0.026427]
      axis: [-0.38268, 0.92388, 0.0]
    - name: D
      position_m: [-0.120556, 0.026594, 0.068749]
      axis: [0.0, 0.0, 1.0]
    seed: 385115
    target.motion.position_m: [1.2917, 0.0673, 1.3521]
    target.motion.attitude_xyzw: [0.465194, -0.083767, 0.478061, 0.740294]
    target.motion.velocity_m_s: [-0.00041, 0.00105, 3.0e-05]
    target.motion.spin_deg_s: [-9.165, -6.846, 13.329]
    target.motion.center_of_mass_m: [0.0074, 0.0008, -0.0063]
    target.motion.inertia_kg_m2:
    - [0.025479, -0.000317, -0.003333]
    - [-0.000317, 0.02362, -0.001979]
    - [-0.003333, -0.001979, 0.026932]
    world.toward_sun: [-0.961, 0.048, 0.271]
- name: solids-024
  set:
    target.mesh: ../../scenes/targets/solids/solids-024.obj
    target.diodes:
    - name: A
      position_m: [0.091351, -0.038808, 0.028822]
      axis: [0.96016, 0.27947, 0.0]
    - name: B
      position_m: [-0.015676, -0.034575, -0.071844]
      axis: [0.0, 0.0, -1.0]
    - name: C
      position_m: [0.002701, 0.051699, 0.071844]
      axis: [0.0, 0.0, 1.0]
    - name: D
      position_m: [0.006758, 0.121322, -0.057724]
      axis: [-0.90553, 0.42428, 0.0]
    seed: 446962
    target.motion.position_m: [1.2621, -0.0607, 1.295]
    target.motion.attitude_xyzw: [0.236301, 0.738862, -0.481004, -0.408509]
    target.motion.velocity_m_s: [-2.0e-05, -1.0e-05, -0.00014]
    target.motion.spin_deg_s: [-26.473, -15.136, 9.079]
    target.motion.center_of_mass_m: [-0.0096, 0.0094, 0.0071]
    target.motion.inertia_kg_m2:
    - [0.019957, -5.2e-05, 4.0e-06]
    - [-5.2e-05, 0.018245, -0.00252]
    - [4.0e-06, -0.00252, 0.016548]
    world.toward_sun: [-0.611, -0.692, 0.384]
- name: solids-025
  set:
    target.mesh: ../../scenes/targets/solids/solids-025.obj
    target.diodes:
    - name: A
      position_m: [-0.069791, -0.020949, 0.082521]
      axis: [0.0, 0.0, 1.0]
    - name: B
      position_m: [-0.087144, -0.048608, -0.002366]
      axis: [-1.0, 0.0, 0.0]
    - name: C
      position_m: [-0.054882, -0.093211, 0.059553]
      axis: [0.0, -1.0, 0.0]
    - name: D
      position_m: [0.012519, 0.029839, 0.010269]
      axis: [0.0, 1.0, 0.0]
    seed: 322581
    target.motion.position_m: [1.2307, 0.0542, 1.433]
    target.motion.attitude_xyzw: [0.15806, -0.981, 0.068482, -0.089256]
    target.motion.velocity_m_s: [0.00021, -0.00199, -0.00162]
    target.motion.spin_deg_s: [-11.063, 9.931, -3.897]
    target.motion.center_of_mass_m: [0.007, 0.0061, 0.0075]
    target.motion.inertia_kg_m2:
    - [0.022334, -0.001022, -0.001103]
    - [-0.001022, 0.023603, -0.002046]
    - [-0.001103, -0.002046, 0.019062]
    world.toward_sun: [-0.432, -0.031, 0.901]
- name: solids-026
  set:
    target.mesh: ../../scenes/targets/solids/solids-026.obj
    target.diodes:
    - name: A
      position_m: [-0.078573, 0.033886, 0.082579]
      axis: [-0.99878, -0.04206, -0.02579]
    - name: B
      position_m: [0.018348, 0.095507, -0.010507]
      axis: [0.0, 1.0, 0.0]
    - name: C
      position_m: [-0.054734, 0.022663, -0.064914]
      axis: [-0.86638, 0.44649, -0.22367]
    - name: D
      position_m: [-0.012036, -0.002393, 0.098119]
      axis: [0.0, 0.0, 1.0]
    seed: 336582
    target.motion.position_m: [1.2865, 0.0936, 1.3399]
    target.motion.attitude_xyzw: [0.71053, 0.0271, 0.572461, -0.408289]
    target.motion.velocity_m_s: [-2.0e-05, 9.0e-05, -0.00021]
    target.motion.spin_deg_s: [-33.73, 6.521, -19.622]
    target.motion.center_of_mass_m: [-0.0039, -0.0022, 0.0024]
    target.motion.inertia_kg_m2:
    - [0.023847, 0.002373, -0.001816]
    - [0.002373, 0.035816, 0.002014]
    - [-0.001816, 0.002014, 0.031284]
    world.toward_sun: [-0.991, -0.069, 0.115]
- name: solids-027
  set:
    target.mesh: ../../scenes/targets/solids/solids-027.obj
    target.diodes:
    - name: A
      position_m: [-0.089441, 0.002016, 0.019178]
      axis: [-0.68378, -0.68919, -0.23971]
    - name: B
      position_m: [-0.085534, 0.033285, 0.003675]
      axis: [-0.44761, 0.8654, 0.22523]
    - name: C
      position_m: [0.043543, -0.04393, 0.016783]
      axis: [0.90662, -0.37528, 0.19289]
    - name: D
      position_m: [-0.044641, 0.037022, 0.059103]
      axis: [-0.44864, 0.80946, 0.37881]
    seed: 978144
    target.motion.position_m: [1.2677, 0.0816, 1.3147]
    target.motion.attitude_xyzw: [0.015589, -0.549936, 0.68689, -0.474878]
    target.motion.velocity_m_s: [-0.00014, -0.00043, 0.0011]
    target.motion.spin_deg_s: [-0.61, 20.88, 28.836]
    target.motion.center_of_mass_m: [-0.0066, 0.0042, 0.0028]
    target.motion.inertia_kg_m2:
    - [0.042601, 0.001371, 0.000237]
    - [0.001371, 0.047876, 0.00018]
    - [0.000237, 0.00018, 0.043053]
    world.toward_sun: [-0.324, -0.116, -0.939]
- name: solids-028
  set:
    target.mesh: ../../scenes/targets/solids/solids-028.obj
    target.diodes:
    - name: A
      position_m: [-0.034724, -0.097529, 0.072158]
      axis: [-0.30902, -0.95106, 0.0]
    - name: B
      position_m: [-0.111629, 0.058459, 0.032813]
      axis: [-1.0, 0.0, 0.0]
    - name: C
      position_m: [0.001976, 0.109454, 0.006883]
      axis: [-0.30902, 0.95106, 0.0]
    - name: D
      position_m: [0.094786, -0.023182, -0.072184]
      axis: [0.80902, -0.58778, 0.0]
    seed: 772244
    target.motion.position_m: [1.3084, -0.0089, 1.2769]
    target.motion.attitude_xyzw: [0.166365, -0.480302, -0.540392, -0.670529]
    target.motion.velocity_m_s: [-0.0015, 0.00093, -0.00066]
    target.motion.spin_deg_s: [-10.392, -19.057, 5.185]
    target.motion.center_of_mass_m: [-0.0094, -0.0051, 0.003]
    target.motion.inertia_kg_m2:
    - [0.024642, 0.001515, -8.0e-06]
    - [0.001515, 0.033596, 0.005217]
    - [-8.0e-06, 0.005217, 0.032095]
    world.toward_sun: [-0.382, -0.268, 0.885]
- name: solids-029
  set:
    target.mesh: ../../scenes/targets/solids/solids-029.obj
    target.diodes:
    - name: A
      position_m: [0.04873, -0.055093, -0.080351]
      axis: [0.0, 0.0, -1.0]
    - name: B
      position_m: [-0.007442, 0.114885, 0.051921]
      axis: [0.28537, 0.95842, 0.0]
    - name: C
      position_m: [-0.075892, -0.017601, 0.080351]
      axis: [0.0, 0.0, 1.0]
    - name: D
      position_m: [-0.080373, 0.076064, -0.021919]
      axis: [-0.98893, 0.14838, 0.0]
    seed: 51736
    target.motion.position_m: [1.2385, 0.0543, 1.3715]
    target.motion.attitude_xyzw: [0.062687, 0.649413, -0.513927, 0.556967]
    target.motion.velocity_m_s: [0.00055, 0.00263, 0.00098]
    target.motion.spin_deg_s: [2.652, 34.98, 7.318]
    target.motion.center_of_mass_m: [-0.0002, 0.0099, -0.0056]
    target.motion.inertia_kg_m2:
    - [0.017169, -0.000886, -0.000685]
    - [-0.000886, 0.02348, -1.7e-05]
    - [-0.000685, -1.7e-05, 0.023549]
    world.toward_sun: [0.875, -0.398, 0.277]
- name: solids-030
  set:
    target.mesh: ../../scenes/targets/solids/solids-030.obj
    target.diodes:
    - name: A
      position_m: [-0.005375, -0.115336, -0.090975]
      axis: [0.0, -1.0, 0.0]
    - name: B
      position_m: [0.017867, -0.049758, -0.117757]
      axis: [0.0, 0.0, -1.0]
    - name: C
      position_m: [-0.086775, 0.027082, -0.025092]
      axis: [-1.0, 0.0, 0.0]
    - name: D
      position_m: [0.09447, 0.080098, -0.045142]
      axis: [1.0, 0.0, 0.0]
    seed: 355087
    target.motion.position_m: [1.2696, 0.0626, 1.4167]
    target.motion.attitude_xyzw: [0.270521, -0.930444, -0.02, -0.246358]
    target.motion.velocity_m_s: [-0.00265, -0.00058, -7.0e-05]
    target.motion.spin_deg_s: [-19.958, 21.344, 9.022]
    target.motion.center_of_mass_m: [0.0085, -0.0031, -0.0015]
    target.motion.inertia_kg_m2:
    - [0.021349, -0.00116, 0.006203]
    - [-0.00116, 0.025031, 0.002211]
    - [0.006203, 0.002211, 0.012359]
    world.toward_sun: [0.001, -0.469, 0.883]
- name: solids-031
  set:
    target.mesh: ../../scenes/targets/solids/solids-031.obj
    target.diodes:
    - name: A
      position_m: [0.095872, -0.058665, 0.03691]
      axis: [1.0, 0.0, 0.0]
    - name: B
      position_m: [-0.063338, -0.038716, -0.089157]
      axis: [0.0, 0.0, -1.0]
    - name: C
      position_m: [0.070814, -0.117988, 0.055782]
      axis: [0.0, -1.0, 0.0]
    - name: D
      position_m: [-0.051445, -0.085198, 0.071451]
      axis: [-0.11602, 0.01504, 0.99313]
    seed: 132136
    target.motion.position_m: [1.2027, 0.0733, 1.3505]
    target.motion.attitude_xyzw: [0.096961, 0.471594, 0.871064, -0.097187]
    target.motion.velocity_m_s: [-3.0e-05, -0.00153, 0.00204]
    target.motion.spin_deg_s: [-3.653, 29.163, -26.124]
    target.motion.center_of_mass_m: [-0.0091, 0.0012, -0.0014]
    target.motion.inertia_kg_m2:
    - [0.032074, -0.001823, 0.003887]
    - [-0.001823, 0.037256, -0.007609]
    - [0.003887, -0.007609, 0.036187]
    world.toward_sun: [0.261, -0.864, -0.431]
- name: solids-032
  set:
    target.mesh: ../../scenes/targets/solids/solids-032.obj
    target.diodes:
    - name: A
      position_m: [0.003788, 0.006322, 0.056118]
      axis: [-0.42651, 0.02837, 0.90404]
    - name: B
      position_m: [0.104145, -0.030171, 0.051308]
      axis: [0.82727, -0.53887, -0.15885]
    - name: C
      position_m: [-0.049735, 0.07433, 0.009697]
      axis: [-0.07706, 0.69194, 0.71783]
    - name: D
      position_m: [0.1041, 0.002173, 0.031494]
      axis: [0.58946, 0.80775, 0.00837]
    seed: 68749
    target.motion.position_m: [1.3273, 0.0286, 1.3501]
    target.motion.attitude_xyzw: [-0.283811, 0.587446, -0.702644, 0.283991]
    target.motion.velocity_m_s: [-0.0013, -0.00071, 0.00046]
    target.motion.spin_deg_s: [0.577, 1.924, 41.038]
    target.motion.center_of_mass_m: [0.009, -0.0099, 0.0067]
    target.motion.inertia_kg_m2:
    - [0.020064, -0.000165, 0.000198]
    - [-0.000165, 0.020425, 0.000922]
    - [0.000198, 0.000922, 0.020535]
    world.toward_sun: [-0.47, -0.338, 0.815]
- name: solids-033
  set:
    target.mesh: ../../scenes/targets/solids/solids-033.obj
    target.diodes:
    - name: A
      position_m: [-0.079264, -0.094955, 0.036945]
      axis: [-0.30902, -0.95106, 0.0]
    - name: B
      position_m: [-0.013782, 0.116231, 0.015904]
      axis: [-0.30902, 0.95106, 0.0]
    - name: C
      position_m: [0.066227, 0.011486, -0.132914]
      axis: [0.0, 0.0, -1.0]
    - name: D
      position_m: [-0.123835, -0.065383, -0.044073]
      axis: [-1.0, 0.0, 0.0]
    seed: 136547
    target.motion.position_m: [1.3255, 0.096, 1.3941]
    target.motion.attitude_xyzw: [-0.600725, -0.477796, 0.254525, -0.588266]
    target.motion.velocity_m_s: [-0.00048, 0.00052, 0.00102]
    target.motion.spin_deg_s: [-21.598, 30.925, 2.147]
    target.motion.center_of_mass_m: [0.0043, 0.0027, 0.0089]
    target.motion.inertia_kg_m2:
    - [0.034173, -0.003524, -0.004061]
    - [-0.003524, 0.035212, 0.005771]
    - [-0.004061, 0.005771, 0.041383]
    world.toward_sun: [-0.673, -0.302, -0.675]
- name: solids-034
  set:
    target.mesh: ../../scenes/targets/solids/solids-034.obj
    target.diodes:
    - name: A
      position_m: [0.008178, -0.045424, -0.065619]
      axis: [0.0, 0.0, -1.0]
    - name: B
      position_m: [0.011391, 0.11691, 0.002425]
      axis: [-0.81136, 0.58455, 0.0]
    - name: C
      position_m: [-0.089147, -0.035114, 0.065619]
      axis: [0.0, 0.0, 1.0]
    - name: D
      position_m: [0.031162, -0.093267, 0.044599]
      axis: [0.97658, -0.21517, 0.0]
    seed: 391157
    target.motion.position_m: [1.2259, 0.0428, 1.2637]
    target.motion.attitude_xyzw: [0.963931, 0.143525, -0.209106, 0.080706]
    target.motion.velocity_m_s: [-0.00023, -0.00068, -0.00129]
    target.motion.spin_deg_s: [-6.874, 3.822, 14.506]
    target.motion.center_of_mass_m: [-0.0045, -0.0093, 0.0009]
    target.motion.inertia_kg_m2:
    - [0.036212, -0.00363, -0.001038]
    - [-0.00363, 0.035281, -0.003095]
    - [-0.001038, -0.003095, 0.030844]
    world.toward_sun: [0.253, 0.313, 0.915]
- name: solids-035
  set:
    target.mesh: ../../scenes/targets/solids/solids-035.obj
    target.diodes:
    - name: A
      position_m: [-0.107549, -0.0563, -0.040729]
      axis: [-1.0, 0.0, 0.0]
    - name: B
      position_m: [-0.053564, -0.102533, 0.015713]
      axis: [0.0, -1.0, 0.0]
    - name: C
      position_m: [-0.007668, -0.069222, -0.077888]
      axis: [0.0, 0.0, -1.0]
    - name: D
      position_m: [0.034559, -0.085159, -0.059198]
      axis: [1.0, 0.0, 0.0]
    seed: 676919
    target.motion.position_m: [1.2205, -0.0177, 1.2683]
    target.motion.attitude_xyzw: [-0.22137, -0.213933, 0.715221, -0.627445]
    target.motion.velocity_m_s: [-0.00019, -0.00029, -0.00032]
    target.motion.spin_deg_s: [6.197, 2.308, 12.592]
    target.motion.center_of_mass_m: [0.0079, -0.0028, 0.001]
    target.motion.inertia_kg_m2:
    - [0.023096, -0.00083, 0.001949]
    - [-0.00083, 0.029452, 0.000992]
    - [0.001949, 0.000992, 0.02552]
    world.toward_sun: [-0.667, 0.561, -0.489]
- name: solids-036
  set:
    target.mesh: ../../scenes/targets/solids/solids-036.obj
    target.diodes:
    - name: A
      position_m: [-0.009802, 0.070347, 0.086704]
      axis: [0.0, 0.0, 1.0]
    - name: B
      position_m: [-0.027136, 0.020027, -0.086704]
      axis: [0.0, 0.0, -1.0]
    - name: C
      position_m: [-0.094757, 0.088158, 0.061188]
      axis: [-1.0, 0.0, 0.0]
    - name: D
      position_m: [-0.077302, -0.026916, 0.044017]
      axis: [-0.81577, -0.47882, 0.32442]
    seed: 134525
    target.motion.position_m: [1.1916, 0.0923, 1.3298]
    target.motion.attitude_xyzw: [0.235289, 0.770744, 0.243213, -0.539852]
    target.motion.velocity_m_s: [0.00131, 0.00145, 0.0014]
    target.motion.spin_deg_s: [3.036, 36.372, -4.565]
    target.motion.center_of_mass_m: [0.0014, 0.0029, -0.009]
    target.motion.inertia_kg_m2:
    - [0.03287, -0.00098, -0.000122]
    - [-0.00098, 0.0313, -0.000229]
    - [-0.000122, -0.000229, 0.03341]
    world.toward_sun: [0.664, 0.343, 0.665]
- name: solids-037
  set:
    target.mesh: ../../scenes/targets/solids/solids-037.obj
    target.diodes:
    - name: A
      position_m: [-0.030179, -0.025249, 0.10176]
      axis: [-0.33092, -0.29419, 0.89663]
    - name: B
      position_m: [0.033562, -0.051014, 0.072921]
      axis: [0.71672, -0.1807, 0.67354]
    - name: C
      position_m: [-0.000641, 0.078892, -0.04993]
      axis: [0.16257, 0.63942, -0.75148]
    - name: D
      position_m: [-0.108901, -0.03869, 0.057797]
      axis: [-0.64525, -0.0785, 0.75993]
    seed: 656367
    target.motion.position_m: [1.2166, 0.0032, 1.3219]
    target.motion.attitude_xyzw: [-0.56286, 0.13207, -0.489672, 0.652662]
    target.motion.velocity_m_s: [-8.0e-05, 0.00069, 0.00133]
    target.motion.spin_deg_s: [-6.733, -35.468, 18.518]
    target.motion.center_of_mass_m: [0.0029, -0.0075, -0.0074]
    target.motion.inertia_kg_m2:
    - [0.032392, 0.000753, -0.001121]
    - [0.000753, 0.025067, 0.004363]
    - [-0.001121, 0.004363, 0.024865]
    world.toward_sun: [0.644, 0.756, 0.117]
- name: solids-038
  set:
    target.mesh: ../../scenes/targets/solids/solids-038.obj
    target.diodes:
    - name: A
      position_m: [-0.066574, -0.060136, 0.076651]
      axis: [0.0, 0.0, 1.0]
    - name: B
      position_m: [0.122861, 0.0744, 0.054315]
      axis: [0.92388, 0.38268, 0.0]
    - name: C
      position_m: [0.055714, 0.130601, 0.03572]
      axis: [0.38268, 0.92388, 0.0]
    - name: D
      position_m: [0.076796, -0.121868, 0.01551]
      axis: [0.38268, -0.92388, 0.0]
    seed: 447852
    target.motion.position_m: [1.2482, -0.0525, 1.376]
    target.motion.attitude_xyzw: [0.246344, 0.402958, 0.846631, 0.245267]
    target.motion.velocity_m_s: [-0.0012, -0.00114, -0.00046]
    target.motion.spin_deg_s: [24.485, -1.967, -5.837]
    target.motion.center_of_mass_m: [0.0094, -0.0078, -0.0096]
    target.motion.inertia_kg_m2:
    - [0.021928, 0.00288, -0.002118]
    - [0.00288, 0.021701, -0.00226]
    - [-0.002118, -0.00226, 0.021281]
    world.toward_sun: [0.208, -0.904, 0.372]
- name: solids-039
  set:
    target.mesh: ../../scenes/targets/solids/solids-039.obj
    target.diodes:
    - name: A
      position_m: [-0.069247, -0.137895, 0.052826]
      axis: [-0.22889, -0.97345, 0.0]
    - name: B
      position_m: [0.001275, -0.113281, 0.075786]
      axis: [0.0, 0.0, 1.0]
    - name: C
      position_m: [0.079687, 0.036711, -0.033188]
      axis: [0.92019, -0.39148, 0.0]
    - name: D
      position_m: [0.097915, -0.126789, 0.027655]
      axis: [0.19416, -0.98097, 0.0]
    seed: 265998
    target.motion.position_m: [1.2467, -0.0481, 1.406]
    target.motion.attitude_xyzw: [0.125837, -0.569126, -0.216509, 0.783189]
    target.motion.velocity_m_s: [5.0e-05, 0.00026, 6.0e-05]
    target.motion.spin_deg_s: [-11.58, 15.96, -6.116]
    target.motion.center_of_mass_m: [0.009, -0.0016, -0.0096]
    target.motion.inertia_kg_m2:
    - [0.019757, -0.001899, -0.004632]
    - [-0.001899, 0.02502, -0.001984]
    - [-0.004632, -0.001984, 0.02132]
    world.toward_sun: [0.251, 0.097, -0.963]
- name: solids-040
  set:
    target.mesh: ../../scenes/targets/solids/solids-040.obj
    target.diodes:
    - name: A
      position_m: [-0.080744, -0.106993, 0.035869]
      axis: [0.0, -1.0, 0.0]
    - name: B
      position_m: [-0.009871, 0.070613, -0.058762]
      axis: [0.0, 0.0, 1.0]
    - name: C
      position_m: [-0.063996, 0.039492, -0.034933]
      axis: [0.0, 1.0, 0.0]
    - name: D
      position_m: [0.010224, -0.051422, 0.095204]
      axis: [0.0, 0.0, 1.0]
    seed: 565460
    target.motion.position_m: [1.3164, 0.0712, 1.3808]
    target.motion.attitude_xyzw: [-0.200038, -0.7306, -0.644143, -0.106248]
    target.motion.velocity_m_s: [0.00107, -0.00104, 0.00039]
    target.motion.spin_deg_s: [-4.829, -11.051, -4.074]
    target.motion.center_of_mass_m: [0.0092, 0.0081, -0.0053]
    target.motion.inertia_kg_m2:
    - [0.01552, -0.001155, -0.000392]
    - [-0.001155, 0.018764, -0.001146]
    - [-0.000392, -0.001146, 0.015258]
    world.toward_sun: [0.705, -0.7, -0.111]
- name: solids-041
  set:
    target.mesh: ../../scenes/targets/solids/solids-041.obj
    target.diodes:
    - name: A
      position_m: [-0.048535, -0.032581, 0.097354]
      axis: [-0.22865, -0.70834, 0.66781]
    - name: B
      position_m: [-0.088233, 0.009061, 0.029884]
      axis: [-1.0, 0.0, 0.0]
    - name: C
      position_m: [-0.029042, -0.09734, -0.059143]
      axis: [0.0, -1.0, 0.0]
    - name: D
      position_m: [-0.055022, 0.09734, -0.049119]
      axis: [0.0, 1.0, 0.0]
    seed: 638205
    target.motion.position_m: [1.3123, -0.0596, 1.2672]
    target.motion.attitude_xyzw: [-0.036051, 0.254308, 0.966392, -0.01069]
    target.motion.velocity_m_s: [0.00052, -0.00141, -0.0007]
    target.motion.spin_deg_s: [-2.886, 16.879, -9.847]
    target.motion.center_of_mass_m: [0.0096, -0.0061, 0.002]
    target.motion.inertia_kg_m2:
    - [0.025552, -0.001344, -0.000347]
    - [-0.001344, 0.027323, -0.002496]
    - [-0.000347, -0.002496, 0.02589]
    world.toward_sun: [0.926, -0.17, 0.336]
- name: solids-042
  set:
    target.mesh: ../../scenes/targets/solids/solids-042.obj
    target.diodes:
    - name: A
      position_m: [0.027716, -0.069834, 0.054018]
      axis: [0.66968, -0.68613, 0.28417]
    - name: B
      position_m: [-0.083401, 0.001217, 0.057805]
      axis: [-0.46038, 0.56008, -0.68874]
    - name: C
      position_m: [-0.010976, 0.027367, 0.119295]
      axis: [0.09472, 0.09446, 0.99101]
    - name: D
      position_m: [-0.134984, -0.079744, 0.06328]
      axis: [-0.60286, -0.53057, 0.59586]
    seed: 255115
    target.motion.position_m: [1.2283, -0.0663, 1.4064]
    target.motion.attitude_xyzw: [0.248428, 0.703512, 0.342787, 0.570835]
    target.motion.velocity_m_s: [-0.00072, -0.00171, 0.00014]
    target.motion.spin_deg_s: [-0.906, -22.953, -24.953]
    target.motion.center_of_mass_m: [0.0018, -0.0002, -0.0002]
    target.motion.inertia_kg_m2:
    - [0.028102, -0.002029, 0.002646]
    - [-0.002029, 0.022378, 0.008459]
    - [0.002646, 0.008459, 0.016528]
    world.toward_sun: [-0.111, -0.941, 0.321]
- name: solids-043
  set:
    target.mesh: ../../scenes/targets/solids/solids-043.obj
    target.diodes:
    - name: A
      position_m: [-0.118438, 0.038425, -0.002137]
      axis: [-1.0, 0.0, 0.0]
    - name: B
      position_m: [-0.074652, -0.064165, -0.069767]
      axis: [0.0, 0.0, -1.0]
    - name: C
      position_m: [0.080481, 0.021915, -0.053715]
      axis: [0.5, 0.86602, 0.0]
    - name: D
      position_m: [-0.080195, -0.114681, -0.023264]
      axis: [0.5, -0.86602, 0.0]
    seed: 926595
    target.motion.position_m: [1.2957, -0.0372, 1.414]
    target.motion.attitude_xyzw: [-0.613135, -0.32072, -0.101911, -0.714716]
    target.motion.velocity_m_s: [0.00105, -0.00213, -0.00081]
    target.motion.spin_deg_s: [7.993, -6.323, 34.99]
    target.motion.center_of_mass_m: [-0.0044, -0.0005, 0.0032]
    target.motion.inertia_kg_m2:
    - [0.037857, -0.003875, 0.00027]
    - [-0.003875, 0.044745, 0.000222]
    - [0.00027, 0.000222, 0.036661]
    world.toward_sun: [-0.556, -0.086, -0.827]
- name: solids-044
  set:
    target.mesh: ../../scenes/targets/solids/solids-044.obj
    target.diodes:
    - name: A
      position_m: [0.067001, -0.103049, 0.02219]
      axis: [0.35298, -0.93563, 0.0]
    - name: B
      position_m: [-0.097761, -0.078864, 0.028483]
      axis: [-0.59442, -0.80416, 0.0]
    - name: C
      position_m: [-0.046511, -0.091129, -0.061269]
      axis: [0.0, 0.0, -1.0]
    - name: D
      position_m: [0.098337, 0.007807, 0.021465]
      axis: [0.2773, 0.96078, 0.0]
    seed: 775674
    target.motion.position_m: [1.1902, -0.0175, 1.316]
    target.motion.attitude_xyzw: [0.440117, 0.272118, -0.837352, 0.176326]
    target.motion.velocity_m_s: [0.0003, 5.0e-05, -9.0e-05]
    target.motion.spin_deg_s: [-6.849, -11.555, 10.149]
    target.motion.center_of_mass_m: [-0.0045, 0.0029, 0.0032]
    target.motion.inertia_kg_m2:
    - [0.032239, 0.000356, -0.000214]
    - [0.000356, 0.031913, 0.002245]
    - [-0.000214, 0.002245, 0.024574]
    world.toward_sun: [0.649, 0.241, 0.722]
- name: solids-045
  set:
    target.mesh: ../../scenes/targets/solids/solids-045.obj
    target.diodes:
    - name: A
      position_m: [0.049111, 0.08019, 0.111687]
      axis: [0.0, 0.0, 1.0]
    - name: B
      position_m: [-0.001206, 0.09751, -0.089544]
      axis: [-1.0, 0.0, 0.0]
    - name: C
      position_m: [0.081122, 0.075396, 0.08279]
      axis: [1.0, 0.0, 0.0]
    - name: D
      position_m: [-0.067089, -0.055456, 0.008167]
      axis: [-1.0, 0.0, 0.0]
    seed: 301812
    target.motion.position_m: [1.3037, -0.0296, 1.3875]
    target.motion.attitude_xyzw: [-0.78351, -0.173585, 0.595713, -0.033256]
    target.motion.velocity_m_s: [-0.00178, -0.0004, 0.00085]
    target.motion.spin_deg_s: [7.727, -33.011, -19.263]
    target.motion.center_of_mass_m: [0.0084, -0.0038, -0.0055]
    target.motion.inertia_kg_m2:
    - [0.027809, -0.001634, 0.000487]
    - [-0.001634, 0.028094, -0.00241]
    - [0.000487, -0.00241, 0.029733]
    world.toward_sun: [-0.609, 0.129, 0.783]
- name: solids-046
  set:
    target.mesh: ../../scenes/targets/solids/solids-046.obj
    target.diodes:
    - name: A
      position_m: [-0.01002, -0.002048, 0.086144]
      axis: [-0.54196, -0.2308, 0.80809]
    - name: B
      position_m: [-0.003966, -0.072373, 0.052314]
      axis: [0.0, -1.0, 0.0]
    - name: C
      position_m: [0.055096, 0.024374, -0.100805]
      axis: [0.0, 0.0, -1.0]
    - name: D
      position_m: [-0.004102, 0.072373, 0.060309]
      axis: [0.0, 1.0, 0.0]
    seed: 273571
    target.motion.position_m: [1.2389, -0.0626, 1.338]
    target.motion.attitude_xyzw: [0.849644, 0.312477, -0.310579, -0.289834]
    target.motion.velocity_m_s: [-5.0e-05, 0.0, -1.0e-05]
    target.motion.spin_deg_s: [-33.524, -23.978, -13.915]
    target.motion.center_of_mass_m: [-0.0038, -0.0003, 0.0067]
    target.motion.inertia_kg_m2:
    - [0.036439, -0.001472, -0.004331]
    - [-0.001472, 0.037443, -0.002036]
    - [-0.004331, -0.002036, 0.03578]
    world.toward_sun: [-0.537, -0.031, 0.843]
- name: solids-047
  set:
    target.mesh: ../../scenes/targets/solids/solids-047.obj
    target.diodes:
    - name: A
      position_m: [-0.018026, 0.040356, -0.066906]
      axis: [-0.51598, 0.48912, -0.70323]
    - name: B
      position_m: [0.00705, 0.12218, 0.014966]
      axis: [0.17816, 0.7165, 0.67445]
    - name: C
      position_m: [0.013662, -0.019926, 0.110267]
      axis: [0.63387, 0.1751, 0.75336]
    - name: D
      position_m: [0.044191, -0.106621, 0.030094]
      axis: [0.25906, -0.83125, -0.49184]
    seed: 932700
    target.motion.position_m: [1.2294, -0.0965, 1.4146]
    target.motion.attitude_xyzw: [0.989718, -0.053199, 0.090961, -0.09672]
    target.motion.velocity_m_s: [-0.00013, 0.00045, -0.00013]
    target.motion.spin_deg_s: [-3.501, -12.498, -15.642]
    target.motion.center_of_mass_m: [0.01, -0.0018, -0.0005]
    target.motion.inertia_kg_m2:
    - [0.03799, 0.00253, -0.00067]
    - [0.00253, 0.037866, -0.000598]
    - [-0.00067, -0.000598, 0.035525]
    world.toward_sun: [-0.473, -0.292, -0.831]
- name: solids-048
  set:
    target.mesh: ../../scenes/targets/solids/solids-048.obj
    target.diodes:
    - name: A
      position_m: [-0.0438, -0.061062, 0.099035]
      axis: [0.0, 0.0, 1.0]
    - name: B
      position_m: [-0.06097, 0.029757, -0.099035]
      axis: [0.0, 0.0, -1.0]
    - name: C
      position_m: [-0.112757, 0.068615, -0.050261]
      axis: [-1.0, 0.0, 0.0]
    - name: D
      position_m: [-0.003619, -0.06719, 0.018745]
      axis: [0.5, -0.86602, 0.0]
    seed: 583822
    target.motion.position_m: [1.3017, -0.0247, 1.4377]
    target.motion.attitude_xyzw: [0.273911, 0.58293, -0.439719, -0.625949]
    target.motion.velocity_m_s: [-0.00093, 0.0006, -0.00098]
    target.motion.spin_deg_s: [-12.753, 11.52, 11.922]
    target.motion.center_of_mass_m: [0.0077, -0.0026, -0.0015]
    target.motion.inertia_kg_m2:
    - [0.025649, -0.000733, -0.00507]
    - [-0.000733, 0.027003, 0.002364]
    - [-0.00507, 0.002364, 0.018971]
    world.toward_sun: [-0.143, 0.987, 0.076]
- name: solids-049
  set:
    target.mesh: ../../scenes/targets/solids/solids-049.obj
    target.diodes:
    - name: A
      position_m: [-0.101709, 0.018314, 0.056059]
      axis: [-0.98797, 0.15463, 0.0]
    - name: B
      position_m: [0.099327, -0.00241, 0.04386]
      axis: [0.91591, -0.40137, 0.0]
    - name: C
      position_m: [0.025359, 0.010197, 0.073355]
      axis: [0.0, 0.0, 1.0]
    - name: D
      position_m: [0.0056, -0.105935, 0.047808]
      axis: [-0.52375, -0.85187, 0.0]
    seed: 894522
    target.motion.position_m: [1.2271, -0.0196, 1.4031]
    target.motion.attitude_xyzw: [-0.514947, 0.399783, -0.441126, 0.616775]
    target.motion.velocity_m_s: [-3.0e-05, 0.00011, 3.0e-05]
    target.motion.spin_deg_s: [30.259, -25.109, -8.759]
    target.motion.center_of_mass_m: [0.0001, 0.0019, 0.0]
    target.motion.inertia_kg_m2:
    - [0.013491, -7.1e-05, 9.5e-05]
    - [-7.1e-05, 0.013053, 0.000542]
    - [9.5e-05, 0.000542, 0.009235]
    world.toward_sun: [0.22, 0.863, -0.455]
- name: solids-050
  set:
    target.mesh: ../../scenes/targets/solids/solids-050.obj
    target.diodes:
    - name: A
      position_m: [0.071603, -0.018649, -0.099795]
      axis: [0.0, 0.0, -1.0]
    - name: B
      position_m: [-0.038652, -0.053089, 0.063691]
      axis: [-1.0, 0.0, 0.0]
    - name: C
      position_m: [0.045707, -0.072144, -0.021053]
      axis: [0.0, -1.0, 0.0]
    - name: D
      position_m: [0.131753, -0.055008, 0.082146]
      axis: [1.0, 0.0, 0.0]
    seed: 555940
    target.motion.position_m: [1.24, 0.0885, 1.4271]
    target.motion.attitude_xyzw: [-0.065169, -0.016958, -0.018832, 0.997552]
    target.motion.velocity_m_s: [0.00068, -0.00038, 0.00157]
    target.motion.spin_deg_s: [4.743, -10.244, -12.746]
    target.motion.center_of_mass_m: [-0.0058, -0.0042, 0.0081]
    target.motion.inertia_kg_m2:
    - [0.033029, 0.00056, -0.000377]
    - [0.00056, 0.035941, -0.001135]
    - [-0.000377, -0.001135, 0.040323]
    world.toward_sun: [-0.403, 0.726, -0.558]
