# Thirty like irrigation stations, each lifting 4,000 gpm from a river to a canal.
# The duty, pipe sizes and supply are those of a public tender. The names, levels and route are made up.
format: 1

project:
  name: Riverside irrigation pump stations
  number: IRR-014
  client: Sample irrigation office (made up)
  revision: A
  date: 2026-12-21
  stations: 30

site:
  altitude: 150 m
  ambient_temperature: 40 °C
  supply: {voltage: 380 V, frequency: 50 Hz, phases: 3, fault_current: 25 kA}
  soil: {group: SC}

fluid: {temperature: 28 °C}

source:
  level: {min: 147.5 m, max: 149.5 m}

pumps:
  flow: 4000 gpm
  duty: 1
  standby: 0
  type: split_case
  level: 150 m
  catalog: reference
  suction:
    - name: suction
      length: 9 m
      material: steel
      size: DN350
      class: STD
      fittings:
        - foot_valve
        - {type: elbow_90, kind: long_radius}
  discharge:
    - name: discharge
      length: 6 m
      material: steel
      size: DN300
      class: STD
      fittings: [check_valve, gate_valve, {type: elbow_45, count: 2}, expander]

pipes:
  - name: main
    length: 620 m
    material: ductile_iron
    size: DN450
    class: C30
    cover: 1.4 m
    surface: field
    profile: [[0 m, 150 m], [215 m, 151.5 m], [330 m, 155 m], [400 m, 154.2 m], [560 m, 158 m], [620 m, 165.9 m]]
    fittings:
      - {type: bend, angle: 45 deg, chainage: 40 m}
      - {type: bend, angle: 90 deg, chainage: 215 m}
      - {type: bend, angle: 22.5 deg, count: 3}
      - {type: gate_valve, chainage: 600 m}
      - exit

outlets:
  - name: canal
    level: {min: 166.5 m, max: 167 m}

# A concrete flume leads from the river to the sump, and the main ends in a basin at the head of the canal.
channel:
  bottom_width: 0.8 m
  depth: 2.8 m
  slope: 1:1000
  n: 0.014
  length: 60 m
  bed_level: 147.03 m
  gate: {width: 0.8 m, upstream_depth: 0.65 m, opening: 0.4 m}
  basin: {width: 1.2 m, floor_level: 165.8 m, length: 4 m}

surge:
  air_vessel:
    gas_volume: 0.5 m3
    total_volume: 2 m3
    throttle: {bore: 200 mm, inflow_k: 10, outflow_k: 1}

motors: {poles: 4, efficiency_class: IE3}
cables: {length: 25 m, conductor: copper, insulation: XLPE, installation: C}
panels: {starter: star_delta}

building: {pump_mass: 950 kg, motor_mass: 900 kg, bedplate_mass: 350 kg, hoist: 3 t}

tender: {delivery: 180 days, warranty: 12 months}
