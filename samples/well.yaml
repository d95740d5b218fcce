# A made-up village well on the mains supply: a borehole pump on a steel riser fills a tank.
format: 1

project:
  name: North field well
  number: WEL-012
  client: Sample water cooperative (made up)
  revision: A
  date: 2026-12-21

site:
  altitude: 180 m
  ground_level: 180 m
  supply: {voltage: 400 V, frequency: 50 Hz, fault_current: 4 kA}
  soil: {bearing: 100 kPa, modulus: 2.8 MPa}

source:
  level: {min: 152 m, max: 156 m}   # at rest, in the dry and the wet season
  well: {drawdown: 14 m, at: 30 m3/h, safe_yield: 30 m3/h, bottom_level: 105 m}

# The tank takes the peak hours, so the pump gives the peak day's volume.
demand: {population: 1800, per_person: 150 L/d, peak_factor: 1.5, pumping_hours: 18}

pumps:
  level: 130 m
  catalog: reference
  discharge:
    - name: riser
      length: 51 m
      material: steel
      size: DN80
      class: STD
      fittings: [elbow_90, check_valve, {type: meter, kind: electromagnetic}, gate_valve]

pipes:
  - name: main
    length: 900 m
    material: pe
    size: DN110
    class: PN12.5
    cover: 1 m
    surface: field
    profile: [[0 m, 179 m], [400 m, 184 m], [750 m, 192 m], [900 m, 204 m]]
    fittings: [{type: bend, angle: 45 deg, count: 2}, exit]

outlets:
  - {name: tank, level: {min: 205 m, max: 208 m}}

surge: {air_vessel: {gas_volume: auto}}

motors: {power: 11 kW, current: 24.5 A, efficiency: 81 %, power_factor: 0.82, diameter: 140 mm, well_diameter: 200 mm}
cables:
  - {name: Feeder, length: 12 m, installation: D1}
  - {name: Drop cable, length: 54 m, installation: drop}
panels: {starter: direct_on_line}

economics: {currency: EUR, energy_price: 0.15, hours_per_year: 4200, pump_price: 4800, upkeep: 600}
