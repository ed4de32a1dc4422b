// victory imports `lodash/<method>` from two dozen packages of its own.
import { createElement as h } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { VictoryBar, VictoryChart, VictoryLine, VictoryPie, VictoryStack } from 'victory';

const data = [7, 2, 9, 4].map((y, i) => ({ x: 4 - i, y }));
const stack = h(VictoryStack, {}, h(VictoryBar, { data }), h(VictoryBar, { data, sortKey: 'y' }));
const charts = [h(VictoryChart, {}, stack, h(VictoryLine, { data })), h(VictoryPie, { data })];
console.log(JSON.stringify(charts.map((chart) => renderToStaticMarkup(chart))));
