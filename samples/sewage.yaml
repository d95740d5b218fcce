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
  water_table: 414 ft
  flood_level: 418.5 ft
  supply: {voltage: 480 V, frequency: 60 Hz, code: NEC, fault_current: 5 kA, clearing_time: 8 ms, generator: auto}
  soil: {bearing: 2000 psf}

fluid: {type: sewage, temperature: 68 °F}

source:
  level: {min: 402 ft, max: 405.5 ft}   # the pumps stop, and the high alarm

demand: {population: 2000, per_person: 95 gpd, peak_factor: harmon, infiltration: 25 gpm}

pumps:
  flow: 500 gpm               # the peak, rounded up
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
      class: "350"
      c: {new: 140, aged: 120}
      fittings: [{type: elbow_90, count: 2}, check_valve, plug_valve, tee]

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

criteria:
  friction: hazen_williams
  velocity: {min: 2 ft/s, max: 8 ft/s}
  scouring_velocity: 3 ft/s   # as Texas asks of a station with two pumps
  discharge_velocity: 10 ft/s
  surge_allowance: 30 psi
  least_surge_pressure: -7 psi
  grade_line_clearance: 10 ft
  sewage_bore: 4 in

sump:
  diameter: 8 ft
  starts_per_hour: 10
  floor_level: 398.5 ft
  start_level: 404.5 ft
  inlet_level: 407.5 ft
  overflow_level: 417 ft      # the lowest manhole upstream
  top_level: 420.5 ft
  wall: 9 in
  base: {thickness: 1.5 ft, diameter: 12.5 ft}

building: {floor_level: 420.5 ft, pump_mass: 260 lb, motor_mass: 340 lb, hoist: 1000 lb}

motors: {power: 15 hp, voltage: 460 V, current: 19.5 A, efficiency: 87 %, power_factor: 0.83}
cables:
  - {name: Feeder, length: 40 ft, insulation: THWN-2, conduit: PVC}
  - {name: Pump cable, length: 30 ft, installation: drop}
panels: {starter: direct_on_line}

economics: {currency: USD, energy_price: 0.14, hours_per_year: 2800, upkeep: 2000}
