# A small wafer fab with every fab constraint. Its figures are illustrative.
shopId: mini-fab
start: 2026-03-02T06:00Z
transportTime: 3
stations:
  - {id: WET, area: Diffusion, machines: 2, processingPower: 40, idlePower: 15}
  - id: FURNACE
    area: Diffusion
    processingPower: 90
    idlePower: 50
    machines: [{id: FURNACE-1, capacity: 100}, {id: FURNACE-2, capacity: 50}]
  - id: LITHO
    area: Patterning
    machines: 3
    processingPower: 120
    idlePower: 70
    setups: [{from: "*", to: "*", duration: 4}]
  - {id: ETCH, area: Patterning, machines: 3, processingPower: 80, idlePower: 30, sleepPower: 6, wakeTime: 8, wakeEnergy: 9}
  - {id: METRO, machines: 1, processingPower: 10, idlePower: 6}
resources:
  - {id: MASK-GATE, moveTime: 10}
  - {id: MASK-METAL, count: 2, moveTime: 10}
routes:
  - id: logic
    steps:
      - {id: "1000", station: WET, duration: 20, durationPerPiece: 0.4, interval: 2, intervalPerPiece: 0.4}
      - {id: "1100", station: METRO, duration: 8, sampling: 0.3}
      - {id: "1200", station: FURNACE, duration: 150, recipe: oxide, batch: {max: 100, min: 50}, maxWait: 120, maxWaitFrom: 1}
      - {id: "2000", station: LITHO, durationPerPiece: 1.2, recipe: gate, resources: [MASK-GATE], minWait: 15}
      - {id: "2100", station: ETCH, duration: 45, maxWait: 90}
      - {id: "3000", station: LITHO, durationPerPiece: 1.6, recipe: metal, resources: [MASK-METAL], sameMachineAs: 4}
      - {id: "3100", station: METRO, duration: 12, sampling: 0.5}
      - {id: "3200", station: ETCH, duration: 35}
lots:
  - {id: W01, route: logic, quantity: 25, nextStep: 5, due: 200}
  - {id: W02, route: logic, quantity: 25, nextStep: 4, due: 240}
  - {id: W03, route: logic, quantity: 25, nextStep: 4, due: 270}
  - {id: W04, route: logic, quantity: 25, nextStep: 3, due: 400}
  - {id: W05, route: logic, quantity: 25, nextStep: 3, due: 430}
  - {id: W06, route: logic, quantity: 12, due: 420, weight: 3}
  - {id: W07, route: logic, quantity: 25, due: 500}
  - {id: W08, route: logic, quantity: 25, due: 540}
  - {id: W09, route: logic, quantity: 25, due: 580}
  - {id: W10, route: logic, quantity: 25, release: 60, due: 640}
  - {id: W11, route: logic, quantity: 25, release: 90, due: 680}
simulation:
  noise: 0.05
  releases:
    - {name: R, route: logic, quantity: 25, first: 120, every: 45, dueAfter: 600}
  breakdowns:
    - {station: ETCH, meanUpTime: 1500, meanRepairTime: 60}
    - {station: LITHO, meanUpTime: 3000, meanRepairTime: 45}
  maintenance:
    - {station: METRO, first: 300, every: 1440, duration: 40, spread: 10}
    - {station: WET, everyPieces: 500, duration: 30}
  rework:
    - {route: logic, step: 7, to: 6, share: 0.1}
