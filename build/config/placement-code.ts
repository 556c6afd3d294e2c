import { literal } from './literal.ts';
import type { Placement } from './plan.ts';

/**
 * ES5 that gives our mixins their positions among those merged so far. Magento runs it just before it
 * merges this file's `config`, which then sets their states. A module that loads later needs nothing:
 * its mixins land behind ours.
 *
 * Each mixin goes as late as it can. One that is off still counts, as it may be turned on again in the
 * same position, but it never outweighs a constraint on one that is on.
 */
export function placementCode(placements: Map<string, Placement[]>): string {
  return `
// Magento applies mixins in the order of their first mention, so this moves ours into place.
(function (targets) {
    'use strict';

    var context = typeof require === 'function' && require.s && require.s.contexts && require.s.contexts._,
        settings = context && context.config && context.config.config;

    function place(target, own) {
        var merged = settings.mixins[target] || {},
            ids = own.map(function (mixin) {
                return mixin.id;
            }),
            order = Object.keys(merged).filter(function (id) {
                return ids.indexOf(id) < 0;
            }),
            slot = order.length,
            lastAfter = -1,
            lastEnabledAfter = -1,
            limits = [],
            placed = {},
            i;

        own.forEach(function (mixin) {
            var limit = order.length;

            mixin.after.forEach(function (id) {
                lastAfter = Math.max(lastAfter, order.indexOf(id));

                if (merged[id] !== false) {
                    lastEnabledAfter = Math.max(lastEnabledAfter, order.indexOf(id));
                }
            });
            mixin.before.forEach(function (id) {
                var index = order.indexOf(id),
                    enabled = merged[id] !== false;

                if (index > (enabled ? lastEnabledAfter : lastAfter)) {
                    limit = Math.min(limit, index);
                } else if (index >= 0 && enabled && typeof console !== 'undefined') {
                    console.warn('magemix: ' + mixin.id + ' cannot be applied before ' + id + ' on ' + target +
                        ', because it has to follow ' + order[lastEnabledAfter] + '.');
                }
            });
            limits.push(limit);
        });

        for (i = own.length - 1; i >= 0; i--) {
            slot = Math.min(slot, limits[i]);
            order.splice(slot, 0, ids[i]);
        }
        order.forEach(function (id) {
            placed[id] = Object.prototype.hasOwnProperty.call(merged, id) ? merged[id] : false;
        });
        settings.mixins[target] = placed;
    }

    if (settings) {
        settings.mixins = settings.mixins || {};
        Object.keys(targets).forEach(function (target) {
            place(target, targets[target]);
        });
    }
})(${literal(placements)});
`;
}
