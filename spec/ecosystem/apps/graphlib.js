// graphlib is CommonJS, and requires sixteen of `lodash/<method>` within a `try`.
import graphlib from 'graphlib';

const graph = new graphlib.Graph().setEdge('b', 'c').setEdge('a', 'b').setEdge('a', 'c').setNode('d');
const { alg, json } = graphlib;
console.log(JSON.stringify([alg.topsort(graph), alg.components(graph), alg.dijkstra(graph, 'a'), json.write(graph)]));
