// recharts 2 imports about thirty of `lodash/<method>`.
import { createElement as h } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { Bar, CartesianGrid, ComposedChart, Legend, Line, Pie, PieChart, Tooltip, XAxis, YAxis } from 'recharts';

const data = [7, 2, 9, 4].map((sales, i) => ({ month: `M${i}`, sales, costs: { total: 10 - sales } }));
const still = { isAnimationActive: false };
const charts = [
  h(
    ComposedChart,
    { width: 400, height: 300, data, id: 'chart' },
    h(CartesianGrid),
    h(XAxis, { dataKey: 'month' }),
    h(YAxis),
    h(Tooltip),
    h(Legend),
    h(Bar, { dataKey: 'sales', ...still }),
    h(Line, { dataKey: 'costs.total', ...still }),
  ),
  h(PieChart, { width: 200, height: 200 }, h(Pie, { data, dataKey: 'sales', label: true, ...still })),
];
console.log(JSON.stringify(charts.map((chart) => renderToStaticMarkup(chart))));
