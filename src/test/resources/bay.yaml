# A bay with Chinese ids and one tool at each station, so that its plan can be worked out by hand.
shopId: bay
start: 2026-03-02T08:00+08:00
timeZone: Asia/Shanghai
currency: CNY
policy: {clock: events, solveTime: 200ms, prefer: tardiness, arrivalWait: 1s}
tariff:
  - {from: "00:00", price: 0.5, carbon: 0.6}
stations:
  - {id: 清洗, area: 湿法区, machines: [{id: 清洗机}], processingPower: 40, idlePower: 20}
  - id: 光刻
    area: 黄光区
    machines: [{id: 一号深紫外步进式光刻机}]
    processingPower: 100
    idlePower: 60
    setups: [{from: "*", to: "*", duration: 5}]
  - id: 炉管
    area: 扩散区
    machines: [{id: 氧化炉}]
    processingPower: 200
    idlePower: 120
    sleepPower: 20
    wakeTime: 10
    wakeEnergy: 25
resources:
  - {id: 光罩七}
routes:
  - id: 逻辑
    steps:
      - {station: 清洗, duration: 10}
      - {station: 光刻, duration: 30, recipe: 栅极, resources: [光罩七], maxWait: 45}
      - {station: 炉管, duration: 60, recipe: 氧化, batch: {max: 50, min: 50}}
lots:
  - {id: 甲, route: 逻辑, quantity: 25, due: 90}
  - {id: 乙, route: 逻辑, quantity: 25, due: 600}
