# The line behind wip_history. Each step has the MES's operation code as its id.
shopId: fab1
start: 2026-03-02T08:00
timeZone: Asia/Shanghai
stations:
  - { id: CVD, machines: 2, processingPower: 120, idlePower: 45 }
  - { id: PHOTO, machines: 1, processingPower: 80, idlePower: 30, resumes: true }
routes:
  - id: TV
    steps:
      - { id: "1010", station: CVD, duration: 40 }
      - { id: "2010", station: PHOTO, duration: 30 }
      - { id: "1020", station: CVD, durationPerPiece: 1.4 }
policy: { clock: events }
