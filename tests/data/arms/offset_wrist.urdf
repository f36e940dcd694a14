<?xml version="1.0"?>
<!-- An arm with an offset wrist and the published link lengths of a UR10. Shapes and masses are rough. -->
<robot name="offset_wrist">
  <link name="base">
    <inertial><origin xyz="0 0 0"/><mass value="4"/><inertia ixx="0.08" iyy="0.08" izz="0.016" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0 0 0.02" rpy="0 0 0"/><geometry><cylinder radius="0.075" length="0.04"/></geometry></visual>
    <collision><origin xyz="0 0 0.02" rpy="0 0 0"/><geometry><cylinder radius="0.075" length="0.04"/></geometry></collision>
  </link>
  <link name="shoulder">
    <inertial><origin xyz="0 0 0"/><mass value="7.8"/><inertia ixx="0.156" iyy="0.156" izz="0.0312" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.075" length="0.17"/></geometry></visual>
    <collision><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.075" length="0.17"/></geometry></collision>
  </link>
  <link name="upper_arm">
    <inertial><origin xyz="0 0 0.306"/><mass value="12.9"/><inertia ixx="0.258" iyy="0.258" izz="0.0516" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0 -0.045 0.306" rpy="0 0 0"/><geometry><cylinder radius="0.06" length="0.612"/></geometry></visual>
    <collision><origin xyz="0 -0.045 0.306" rpy="0 0 0"/><geometry><cylinder radius="0.06" length="0.612"/></geometry></collision>
  </link>
  <link name="forearm">
    <inertial><origin xyz="0 0 0.286"/><mass value="3.9"/><inertia ixx="0.078" iyy="0.078" izz="0.0156" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0 0 0.286" rpy="0 0 0"/><geometry><cylinder radius="0.045" length="0.572"/></geometry></visual>
    <collision><origin xyz="0 0 0.286" rpy="0 0 0"/><geometry><cylinder radius="0.045" length="0.572"/></geometry></collision>
  </link>
  <link name="wrist_1">
    <inertial><origin xyz="0 0.1 0"/><mass value="2"/><inertia ixx="0.004" iyy="0.004" izz="0.004" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0 0.08 0" rpy="1.570796327 0 0"/><geometry><cylinder radius="0.045" length="0.12"/></geometry></visual>
    <collision><origin xyz="0 0.08 0" rpy="1.570796327 0 0"/><geometry><cylinder radius="0.045" length="0.12"/></geometry></collision>
  </link>
  <link name="wrist_2">
    <inertial><origin xyz="0 0 0.1"/><mass value="2"/><inertia ixx="0.004" iyy="0.004" izz="0.004" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0 0 0.09" rpy="0 0 0"/><geometry><cylinder radius="0.045" length="0.12"/></geometry></visual>
    <collision><origin xyz="0 0 0.09" rpy="0 0 0"/><geometry><cylinder radius="0.045" length="0.12"/></geometry></collision>
  </link>
  <link name="wrist_3">
    <inertial><origin xyz="0 0.07 0"/><mass value="0.4"/><inertia ixx="0.0008" iyy="0.0008" izz="0.0008" ixy="0" ixz="0" iyz="0"/></inertial>
    <visual><origin xyz="0 0.077 0" rpy="1.570796327 0 0"/><geometry><cylinder radius="0.045" length="0.03"/></geometry></visual>
    <collision><origin xyz="0 0.077 0" rpy="1.570796327 0 0"/><geometry><cylinder radius="0.045" length="0.03"/></geometry></collision>
  </link>
  <link name="tool0"/>
  <joint name="pan" type="revolute">
    <parent link="base"/><child link="shoulder"/><origin xyz="0 0 0.1273" rpy="0 0 0"/><axis xyz="0 0 1"/>
    <limit lower="-6.2832" upper="6.2832" velocity="2.09" effort="330"/>
  </joint>
  <joint name="lift" type="revolute">
    <parent link="shoulder"/><child link="upper_arm"/><origin xyz="0 0.220941 0" rpy="0 1.570796327 0"/><axis xyz="0 1 0"/>
    <limit lower="-6.2832" upper="6.2832" velocity="2.09" effort="330"/>
  </joint>
  <joint name="elbow" type="revolute">
    <parent link="upper_arm"/><child link="forearm"/><origin xyz="0 -0.1719 0.612" rpy="0 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-3.1416" upper="3.1416" velocity="3.14" effort="150"/>
  </joint>
  <joint name="wrist_1" type="revolute">
    <parent link="forearm"/><child link="wrist_1"/><origin xyz="0 0 0.5723" rpy="0 1.570796327 0"/><axis xyz="0 1 0"/>
    <limit lower="-6.2832" upper="6.2832" velocity="3.14" effort="56"/>
  </joint>
  <joint name="wrist_2" type="revolute">
    <parent link="wrist_1"/><child link="wrist_2"/><origin xyz="0 0.1149 0" rpy="0 0 0"/><axis xyz="0 0 1"/>
    <limit lower="-6.2832" upper="6.2832" velocity="3.14" effort="56"/>
  </joint>
  <joint name="wrist_3" type="continuous">
    <parent link="wrist_2"/><child link="wrist_3"/><origin xyz="0 0 0.1157" rpy="0 0 0"/><axis xyz="0 1 0"/>
    <limit velocity="3.14" effort="56"/>
  </joint>
  <joint name="tool" type="fixed">
    <parent link="wrist_3"/><child link="tool0"/><origin xyz="0 0.0922 0" rpy="-1.570796327 0 0"/>
  </joint>
</robot>
