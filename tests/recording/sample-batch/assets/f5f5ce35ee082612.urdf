<?xml version="1.0"?>
<!-- A Cimflex-style arm: a column, an offset shoulder and a spherical wrist.
     The figures are this project's own, not a maker's data sheet.
     The beam leaves along +z of `laser`; `camera` looks along +z, x right, y down. -->
<robot name="cimflex">
  <material name="graphite"><color rgba="0.27 0.29 0.33 1"/></material>
  <material name="ivory"><color rgba="0.9 0.89 0.85 1"/></material>
  <material name="orange"><color rgba="0.93 0.47 0.13 1"/></material>
  <material name="steel"><color rgba="0.62 0.65 0.7 1"/></material>
  <material name="red"><color rgba="0.8 0.13 0.13 1"/></material>
  <link name="column">
    <inertial><origin xyz="0 0 0.53"/><mass value="150"/><inertia ixx="14.78" iyy="14.78" izz="1.47" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0 0 0.53" rpy="0 0 0"/><geometry><cylinder radius="0.14" length="1.06"/></geometry><material name="graphite"/></visual>
    <collision><origin xyz="0 0 0.53" rpy="0 0 0"/><geometry><cylinder radius="0.14" length="1.06"/></geometry></collision>
  </link>
  <link name="shoulder">
    <inertial><origin xyz="0 0.13 0"/><mass value="40"/><inertia ixx="0.76633" iyy="0.242" izz="0.76633" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0 0.13 0" rpy="1.570796327 0 0"/><geometry><cylinder radius="0.11" length="0.44"/></geometry><material name="orange"/></visual>
    <collision><origin xyz="0 0.13 0" rpy="1.570796327 0 0"/><geometry><cylinder radius="0.11" length="0.44"/></geometry></collision>
  </link>
  <joint name="joint1" type="revolute">
    <parent link="column"/><child link="shoulder"/><origin xyz="0 0 1.18"/><axis xyz="0 0 1"/>
    <limit lower="-2.565634" upper="2.565634" velocity="2.094395" effort="900"/>
  </joint>
  <link name="upper_arm">
    <inertial><origin xyz="0.325 0 0"/><mass value="18"/><inertia ixx="0.0441" iyy="0.6558" izz="0.6558" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0.325 0 0" rpy="0 1.570796327 0"/><geometry><cylinder radius="0.07" length="0.65"/></geometry><material name="ivory"/></visual>
    <collision><origin xyz="0.325 0 0" rpy="0 1.570796327 0"/><geometry><cylinder radius="0.07" length="0.65"/></geometry></collision>
  </link>
  <joint name="joint2" type="revolute">
    <parent link="shoulder"/><child link="upper_arm"/><origin xyz="0 0.3 0"/><axis xyz="0 -1 0"/>
    <limit lower="-1.396263" upper="2.548181" velocity="2.094395" effort="900"/>
  </joint>
  <link name="forearm">
    <inertial><origin xyz="0.265 0 0"/><mass value="9"/><inertia ixx="0.01125" iyy="0.2163" izz="0.2163" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0.265 0 0" rpy="0 1.570796327 0"/><geometry><cylinder radius="0.05" length="0.53"/></geometry><material name="ivory"/></visual>
    <collision><origin xyz="0.265 0 0" rpy="0 1.570796327 0"/><geometry><cylinder radius="0.05" length="0.53"/></geometry></collision>
  </link>
  <joint name="joint3" type="revolute">
    <parent link="upper_arm"/><child link="forearm"/><origin xyz="0.65 0 0"/><axis xyz="0 -1 0"/>
    <limit lower="-2.548181" upper="2.548181" velocity="2.617994" effort="400"/>
  </joint>
  <link name="wrist_roll">
    <inertial><origin xyz="-0.06 0 0"/><mass value="1.5"/><inertia ixx="0.0012" iyy="0.0024" izz="0.0024" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="-0.06 0 0" rpy="0 1.570796327 0"/><geometry><cylinder radius="0.04" length="0.12"/></geometry><material name="orange"/></visual>
    <collision><origin xyz="-0.06 0 0" rpy="0 1.570796327 0"/><geometry><cylinder radius="0.04" length="0.12"/></geometry></collision>
  </link>
  <joint name="joint4" type="revolute">
    <parent link="forearm"/><child link="wrist_roll"/><origin xyz="0.65 0 0"/><axis xyz="1 0 0"/>
    <limit lower="-6.283185" upper="6.283185" velocity="5.235988" effort="60"/>
  </joint>
  <link name="wrist_pitch">
    <inertial><origin xyz="0.045 0 0"/><mass value="1.0"/><inertia ixx="0.0006125" iyy="0.00098125" izz="0.00098125" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0.045 0 0" rpy="0 1.570796327 0"/><geometry><cylinder radius="0.035" length="0.09"/></geometry><material name="graphite"/></visual>
    <collision><origin xyz="0.045 0 0" rpy="0 1.570796327 0"/><geometry><cylinder radius="0.035" length="0.09"/></geometry></collision>
  </link>
  <joint name="joint5" type="revolute">
    <parent link="wrist_roll"/><child link="wrist_pitch"/><origin xyz="0 0 0"/><axis xyz="0 -1 0"/>
    <limit lower="-2.007129" upper="2.007129" velocity="5.235988" effort="60"/>
  </joint>
  <link name="flange">
    <inertial><origin xyz="0.02 0 0"/><mass value="0.8"/><inertia ixx="0.00225" iyy="0.0012317" izz="0.0012317" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0.02 0 0" rpy="0 1.570796327 0"/><geometry><cylinder radius="0.075" length="0.04"/></geometry><material name="steel"/></visual>
    <collision><origin xyz="0.02 0 0" rpy="0 1.570796327 0"/><geometry><cylinder radius="0.075" length="0.04"/></geometry></collision>
  </link>
  <joint name="joint6" type="revolute">
    <parent link="wrist_pitch"/><child link="flange"/><origin xyz="0.09 0 0"/><axis xyz="1 0 0"/>
    <limit lower="-6.283185" upper="6.283185" velocity="6.283185" effort="30"/>
  </joint>
  <link name="laser">
    <inertial><origin xyz="0 0 -0.02"/><mass value="0.1"/><inertia ixx="1.5833e-05" iyy="1.5833e-05" izz="5e-06" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0 0 -0.02" rpy="0 0 0"/><geometry><cylinder radius="0.01" length="0.04"/></geometry><material name="red"/></visual>
    <collision><origin xyz="0 0 -0.02" rpy="0 0 0"/><geometry><cylinder radius="0.01" length="0.04"/></geometry></collision>
  </link>
  <joint name="laser_mount" type="fixed">
    <parent link="flange"/><child link="laser"/><origin xyz="0.08 0 0" rpy="-1.570796327 0 -1.570796327"/>
  </joint>
  <link name="camera">
    <inertial><origin xyz="0 0 -0.01"/><mass value="0.1"/><inertia ixx="8.9583e-06" iyy="8.9583e-06" izz="1.125e-05" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0 0 -0.01" rpy="0 0 0"/><geometry><cylinder radius="0.015" length="0.02"/></geometry><material name="graphite"/></visual>
    <collision><origin xyz="0 0 -0.01" rpy="0 0 0"/><geometry><cylinder radius="0.015" length="0.02"/></geometry></collision>
  </link>
  <joint name="camera_mount" type="fixed">
    <parent link="flange"/><child link="camera"/><origin xyz="0.06 0 0.055" rpy="-1.570796327 0 -1.570796327"/>
  </joint>
</robot>
