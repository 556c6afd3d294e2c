// `magemix/gateway`. Nothing that this file reaches may import from Node.

export { webAction, type ActionResult } from './app-builder.ts';
export type { Cache, Lookup } from './cache/model.ts';
export { ConfigError } from './config/error.ts';
export { createGateway, type Gateway, type GatewayOptions } from './gateway.ts';
export type { Composer, HookInput, HookResult } from './hooks/model.ts';
export type { Credential, Credentials, Env, Log } from './model.ts';
export type { Grant, Login, LoginRequest } from './tokens/login.ts';
export type { RecommendationReply, RecommendationRequest } from '../src/protocol.ts';
