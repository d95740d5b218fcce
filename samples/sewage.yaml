# A made-up sewage lift station in US units: two submersible pumps, one on duty, and a PVC force main.
format: 1

project:
  name: Creekside sewage lift station
  number: SEW-007
  client: Sample sanitary district (made up)
  revision: A
  date: 2026-12-21
  units: us
  paper: Letter

site:
  altitude: 420 ft
  ambient_temperature: 104 °F
  ground_level: 420 ft
  flood_level: 418.5 ft
  supply: {voltage: 480 V, frequency: 60 Hz, code: NEC, fault_current: 5 kA, clearing_time: 8 ms, generator: auto}
  soil: {bearing: 2000 psf}

fluid: {type: sewage, temperature: 68 °F}

source:
  level: {min: 402 ft, max: 406 ft}   # pumps off, and the highest start

pumps:
  flow: 500 gpm               # the peak
  duty: 1
  standby: 1
  type: submersible
  level: 400 ft
  catalog: sewage-pumps.csv
  impeller: auto              # trimmed to meet the design point
  discharge:
    - name: riser
      length: 28 ft
      material: ductile_iron
      size: 6 in
      class: K9
      c: {new: 140, aged: 120}
      fittings: [{type: elbow_90, count: 2}, check_valve, gate_valve, tee]

pipes:
  - name: force main
    length: 2400 ft
    material: pvc
    standard: AWWA C900
    size: 8 in
    class: DR18
    c: {new: 150, aged: 120}
    cover: 4 ft
    surface: road
    profile: [[0 ft, 415.5 ft], [900 ft, 417 ft], [2000 ft, 424 ft], [2400 ft, 440.5 ft]]
    fittings: [{type: bend, angle: 45 deg, count: 4}, {type: bend, angle: 90 deg}, exit]

outlets:
  - {name: manhole, level: 441 ft}

surge: {air_vessel: {gas_volume: auto}}

criteria: {friction: hazen_williams}

sump: {area: 50 ft2, starts_per_hour: 10, average_inflow: 160 gpm}
building: {floor_level: 420.5 ft, pump_mass: 260 lb, motor_mass: 340 lb, hoist: 1000 lb}

motors: {power: 15 hp, voltage: 460 V, current: 19.5 A, efficiency: 87 %, power_factor: 0.83}
cables:
  - {name: Feeder, length: 40 ft, insulation: THWN-2, conduit: PVC}
  - {name: Pump cable, length: 30 ft, installation: drop}
panels: {starter: direct_on_line}

economics: {currency: USD, energy_price: 0.14, hours_per_year: 2800, upkeep: 2000}
