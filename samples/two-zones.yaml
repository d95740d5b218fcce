# A made-up supply to two zones. A jockey pump serves the night's demand, and a reducing valve feeds the low zone.
format: 1

project:
  name: Orchard Ridge supply
  number: WTR-047
  client: Sample water utility (made up)
  revision: A
  date: 2026-12-24

site:
  altitude: 60 m
  ground_level: 60 m
  supply: {voltage: 400 V, frequency: 50 Hz, fault_current: 10 kA}
  soil: {bearing: 120 kPa, modulus: 2.8 MPa}

source:
  level: {min: 61 m, max: 63 m}

pumps:                        # the flow is the sum of the outlets'
  level: 59.6 m
  catalog: reference
  speed: auto                 # each group takes these keys, unless it gives its own
  groups:
    - name: daytime
      duty: 2
      standby: 1
      suction:
        - {name: suction, length: 4 m, material: steel, size: DN150, class: STD, fittings: [entrance, gate_valve]}
      discharge:
        - {name: discharge, length: 4 m, material: steel, size: DN125, class: STD, fittings: [check_valve, gate_valve]}
    - name: jockey
      runs: alone             # it stops when a daytime pump starts
      flow: 36 m3/h
      suction:
        - {name: suction, length: 4 m, material: steel, size: DN100, class: STD, fittings: [entrance, gate_valve]}
      discharge:
        - {name: discharge, length: 4 m, material: steel, size: DN80, class: STD, fittings: [check_valve, gate_valve]}
      cables: {length: 12 m}

pipes:
  - &street {name: trunk, to: crossroads, length: 400 m, material: pe, size: DN250, class: PN12.5}
  - {<<: *street, name: ridge road, from: crossroads, to: ridge, length: 450 m, size: DN200}
  - <<: *street
    name: valley road
    from: crossroads
    to: valve chamber
    length: 500 m
    size: DN160
    cover: 1.2 m
    surface: road
    fittings: [{type: pressure_reducing_valve, setting: 300 kPa}]   # it stands at the pipe's end
  - {<<: *street, name: low street, from: valve chamber, to: valley, length: 350 m, size: DN160}

junctions:
  - {name: crossroads, level: 62 m}
  - {name: valve chamber, level: 48 m}

outlets:                      # peak draws, each with the pressure that it needs
  - {name: ridge, level: 77 m, pressure: 250 kPa, flow: 110 m3/h}
  - {name: valley, level: 40 m, pressure: 250 kPa, flow: 70 m3/h}

cables: {length: 15 m, installation: C}

economics:
  currency: EUR
  energy_price: 0.15          # per kWh
  flow_duration:
    - {flow: 180 m3/h, hours: 760}
    - {flow: 165 m3/h, hours: 2500}
    - {flow: 80 m3/h, hours: 3000}
    - {flow: 30 m3/h, hours: 2500}
