import type { Emigration, Replacement } from '@skerry/core';
import type { Topology } from './topology.ts';

export interface MigrationPlan {
  topology: Topology;
  interval: number;
  migrants: number;
  emigration: Emigration;
  replacement: Replacement;
}
