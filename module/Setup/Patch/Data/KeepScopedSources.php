<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Setup\Patch\Data;

use Magemix\Recommendations\Model\Types;
use Magento\Framework\Setup\ModuleDataSetupInterface;
use Magento\Framework\Setup\Patch\DataPatchInterface;

/**
 * Gives the type "custom" to each website and store view that has sources of its own. It would otherwise lose them
 * to the first type that is chosen in a wider scope.
 */
class KeepScopedSources implements DataPatchInterface
{
    private ModuleDataSetupInterface $setup;

    public function __construct(ModuleDataSetupInterface $setup)
    {
        $this->setup = $setup;
    }

    public function apply(): self
    {
        $database = $this->setup->getConnection();
        $table = $this->setup->getTable('core_config_data');
        $rows = $database->select()
            ->from($table, ['scope', 'scope_id', 'path'])
            ->where('scope <> ?', 'default')
            ->where('path LIKE ?', 'magemix\_recommendations/%/sources');
        foreach ($database->fetchAll($rows) as $row) {
            $type = ['path' => dirname($row['path']) . '/type', 'value' => Types::CUSTOM] + $row;
            // A type that is there already stays.
            $database->insertOnDuplicate($table, $type, ['path']);
        }

        return $this;
    }

    public static function getDependencies(): array
    {
        return [];
    }

    public function getAliases(): array
    {
        return [];
    }
}
