# A small line to start from. Only shopId and stations are required.
shopId: my-line
timeUnit: minutes # of every duration: seconds, minutes or hours
powerUnit: kW # or kgce/min
start: 2026-03-02 08:00 # when the plan begins
timeZone: Asia/Shanghai
transportTime: 2 # the least time between two steps of a lot
policy:
  prefer: balanced # or makespan, tardiness or energy

calendars: # a station without one works around the clock
  - id: two-shifts
    open:
      - {days: Mon-Fri, from: "06:00", to: "22:00"}
      - {days: Sat, from: "06:00", to: "14:00"}
    closed:
      - {start: 2026-05-01 00:00, end: 2026-05-04 00:00}

stations:
  - id: CVD
    machines:
      - id: CVD-1
      - id: CVD-2
        downtime:
          - {start: 2026-03-02 10:00, end: 2026-03-02 11:00}
    processingPower: 120
    idlePower: 45
    sleepPower: 10 # without it, a machine is never sent to sleep
    wakeTime: 15
    wakeEnergy: 20
  - id: PHOTO
    machines:
      - {id: PHOTO-OLD, processingPower: 100, idlePower: 40}
      - {id: PHOTO-NEW}
    processingPower: 80
    idlePower: 30
    setups: # between recipes; * is any
      - {from: "*", to: "*", duration: 5}
      - {from: "*", to: fine, duration: 12}
  - id: ETCH
    machines: 1 # a count gives the ids ETCH-1, ETCH-2 and so on
    processingPower: 95
    idlePower: 35
    sleepPower: 8
    wakeTime: 10
    wakeEnergy: 12
    calendar: two-shifts

routes:
  - id: TV
    steps:
      - {station: CVD, duration: 40}
      - {station: PHOTO, duration: 30, recipe: gate}
      - {station: ETCH, duration: 20, maxWait: 60}
      - {station: CVD, duration: 35}
      - {station: PHOTO, durationByMachine: {PHOTO-OLD: 36, PHOTO-NEW: 28}, recipe: pixel}
      - {station: ETCH, duration: 20, maxWait: 60}
  - id: PHONE
    steps:
      - {station: CVD, duration: 30}
      - {station: PHOTO, durationByMachine: {PHOTO-NEW: 45}, recipe: fine}
      - {station: ETCH, duration: 25, unbroken: true} # never paused over a night
      - {station: PHOTO, duration: 30, recipe: pixel}

lots:
  - {id: L001, route: TV, nextStep: 4, due: 2026-03-02 11:00}
  - {id: L002, route: TV, due: 2026-03-02 13:00}
  - {id: L003, route: TV, release: 2026-03-02 09:00, due: 2026-03-02 15:00}
  - {id: L004, route: PHONE, due: 2026-03-02 11:30, weight: 3}
  - {id: L005, route: PHONE, due: 2026-03-02 14:00}
  - id: TRIAL
    steps: # of its own, in place of a route
      - {station: PHOTO, duration: 20, recipe: gate}
      - {station: ETCH, duration: 15}

tariff: # each row holds until the next, every day
  - {from: "08:00", price: 1.1, carbon: 0.58}
  - {from: "12:00", price: 0.7, carbon: 0.45}
  - {from: "22:00", price: 0.35, carbon: 0.62}
  - {from: "17:00", to: "20:00", days: Mon-Fri, months: Jul-Aug, price: 1.4} # overrides the others
currency: CNY
# demandCharge: {price: 40, above: 300} # for each kW of the highest 15-minute mean above 300 kW
