# A made-up transmission main over a ridge. Without its air vessel, a loss of power parts the water column.
format: 1

project:
  name: Ridge transmission main
  number: WTR-052
  client: Sample water utility (made up)
  revision: A
  date: 2026-12-21

site:
  altitude: 100 m
  supply:
    voltage: 400 V
    frequency: 50 Hz
    transformer: auto         # the station's own, which also sets the fault current
    generator: auto
    other_loads: [{name: Lighting and fans, power: 6 kW}, {name: Vessel's compressor, power: 3 kW}]
  soil: {bearing: 150 kPa, unit_weight: 18 kN/m3, modulus: 2.8 MPa}

source:
  level: {min: 101 m, max: 103 m}

pumps:
  flow: 500 m3/h
  duty: 1
  standby: 1
  level: 99.5 m
  catalog: reference
  impeller: auto
  suction:
    - {name: suction, length: 6 m, material: steel, size: DN350, class: STD, fittings: [entrance, gate_valve]}
  discharge:
    - {name: discharge, length: 6 m, material: steel, size: DN250, class: STD, fittings: [check_valve, gate_valve, expander]}

pipes:
  - name: main
    length: 6 km
    material: ductile_iron
    size: DN400
    class: C40
    cover: 1.5 m
    surface: road
    profile: transmission-survey.csv   # ground levels; the pipe lies at its cover below them
    fittings:
      - {type: bend, angle: 45 deg, chainage: 0+420}
      - {type: bend, angle: 11.25 deg, plane: crest, chainage: 3+000}
      - {type: gate_valve, chainage: 3+600}
      - {type: bend, angle: 22.5 deg, plane: sag, chainage: 4+200}
      - exit

outlets:
  - name: reservoir
    level: {min: 172 m, max: 175 m}

surge:
  air_vessel:
    gas_volume: 3 m3          # or auto, for the smallest that passes
    total_volume: 7 m3
    throttle: {bore: 200 mm, inflow_k: 20, outflow_k: 1.5}

cables: {length: 20 m, installation: C}
panels: {starter: soft_starter, capacitor: auto}
