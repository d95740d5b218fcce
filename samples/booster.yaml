# A made-up town booster: two pumps on drives lift from a clear well into a branched network with one loop.
format: 1

project:
  name: Hillside town booster
  number: WTR-031
  client: Sample water utility (made up)
  revision: A
  date: 2026-12-21

site:
  altitude: 40 m
  ambient_temperature: 40 °C
  flood_level: 38.2 m
  supply: {voltage: 400 V, frequency: 50 Hz, phases: 3, fault_current: 10 kA}
  soil: {bearing: 120 kPa, modulus: 2.8 MPa}

fluid: {temperature: 25 °C}

source:
  level: {min: 41 m, max: 44 m}

pumps:                        # the flow is the sum of the outlets'
  duty: 2
  standby: 1
  level: 39.6 m
  catalog: reference
  speed: auto                 # solved to meet the design point
  suction:
    - name: suction
      length: 4 m
      material: steel
      size: DN200
      class: STD
      fittings: [entrance, gate_valve, elbow_90]
  discharge:
    - name: discharge
      length: 4 m
      material: steel
      size: DN150
      class: STD
      fittings: [check_valve, gate_valve, tee]

pipes:
  - name: trunk
    to: market
    length: 300 m
    material: pe
    size: auto                # chosen by life-cycle cost
    class: PN12.5
    cover: 1.2 m
    surface: road
    prices: {DN225: 70 /m, DN250: 82 /m, DN280: 99 /m, DN315: 122 /m, DN355: 152 /m, DN400: 190 /m}
    fittings: [{type: bend, angle: 45 deg, count: 2}]
  - &street {name: north road, from: market, to: school, length: 650 m, material: pe, size: DN225, class: PN12.5}
  - {<<: *street, name: south road, from: market, to: harbour, length: 800 m, size: DN140}
  - {<<: *street, name: link, from: harbour, to: school, length: 400 m, size: DN90}
  - {<<: *street, name: hill road, from: school, to: heights, length: 500 m, size: DN160}

outlets:                      # peak draws, each with the pressure that it needs
  - {name: market, level: 46 m, pressure: 200 kPa, flow: 80 m3/h}
  - {name: school, level: 52 m, pressure: 200 kPa, flow: 70 m3/h}
  - {name: harbour, level: 42 m, pressure: 200 kPa, flow: 50 m3/h}
  - {name: heights, level: 71 m, pressure: 250 kPa, flow: 40 m3/h}

cables: {length: 15 m, installation: C}
panels: {starter: vfd}

building: {floor_level: 39 m, pump_mass: 140 kg, motor_mass: 240 kg, bedplate_mass: 90 kg}

economics:
  currency: EUR
  energy_price: 0.15          # per kWh
  pump_price: 9500
  upkeep: 1500                # a year
  years: 20
  discount_rate: 5 %
  flow_duration:
    - {flow: 240 m3/h, hours: 760}
    - {flow: 180 m3/h, hours: 3000}
    - {flow: 120 m3/h, hours: 3000}
    - {flow: 90 m3/h, hours: 2000}
