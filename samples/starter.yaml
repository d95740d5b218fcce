# A made-up station to start from. Change it to yours, then:
#   reportgen check station.yaml     for the verdict
#   reportgen build station.yaml     for the documents
# Every quantity carries its unit, SI or US. Levels are elevations on one datum. Pressures are gauge.
format: 1

project:
  name: My pump station
  number: 001
  revision: A
  units: si                   # how the documents show numbers: si or us
  language: en                # or th
  # client:
  # date:
  # prepared_by:
  # checked_by:

site:
  altitude: 50 m
  ambient_temperature: 40 °C  # the hottest air round the motor and its cable
  supply: {voltage: 400 V, frequency: 50 Hz, phases: 3, fault_current: 10 kA}
  soil: {bearing: 100 kPa}    # for the thrust blocks

fluid: {temperature: 20 °C}

source:
  level: {min: 48 m, max: 49.5 m}   # the water's surface

pumps:
  flow: 120 m3/h              # the whole station's, from all duty pumps
  duty: 1
  standby: 1
  level: 50.5 m               # the impeller's centre
  # `reference` is a modelled range and no maker's. For real curves, name a CSV file or a workbook
  # with the columns model, speed (rpm), flow (m3/h), head (m), efficiency (%) and npshr (m).
  catalog: reference
  # model:                    # without it, the catalog's best pump is taken
  suction:                    # each pump's own pipes
    - name: suction
      length: 6 m
      material: steel
      size: DN200
      class: STD
      fittings: [foot_valve, elbow_90]
  discharge:
    - name: discharge
      length: 4 m
      material: steel
      size: DN150
      class: STD
      fittings: [check_valve, gate_valve, elbow_90]

pipes:                        # the main: each pipe starts where the one before it ends
  - name: main
    length: 350 m
    material: ductile_iron    # or steel, pe, pvc; or give bore and roughness
    size: DN200               # for pe, the outside diameter
    class: C40
    cover: 1 m
    surface: field            # or road, private_road, footway
    # profile: [[0 m, 49 m], [200 m, 63 m], [350 m, 68 m]]   # chainage and level, or a survey table
    fittings:
      - {type: bend, angle: 45 deg, count: 2}
      - exit

outlets:
  - name: tank
    level: {min: 70 m, max: 72 m}

# A loss of power is always simulated. If the main needs a vessel, give its profile and:
# surge: {air_vessel: {gas_volume: auto}}

# What is left out here is chosen, and what is given is checked.
motors: {efficiency_class: IE3}     # add power: 15 kW to check a motor
cables: {length: 20 m, conductor: copper, insulation: XLPE, installation: C}
panels: {starter: direct_on_line}   # or star_delta, soft_starter, vfd
