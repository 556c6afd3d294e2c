// `magemix/gateway/node`: the gateway with what needs files and sockets.

export { listen, type Listener } from './listen.ts';
export { openGateway, type NodeOptions } from './open.ts';
