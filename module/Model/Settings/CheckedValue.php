<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Model\Settings;

use Magento\Framework\App\Cache\TypeListInterface;
use Magento\Framework\App\Config\ScopeConfigInterface;
use Magento\Framework\App\Config\Value;
use Magento\Framework\Data\Collection\AbstractDb;
use Magento\Framework\Exception\LocalizedException;
use Magento\Framework\Model\Context;
use Magento\Framework\Model\ResourceModel\AbstractResource;
use Magento\Framework\Phrase;
use Magento\Framework\Registry;

/**
 * A setting that holds SKUs or a query, and is refused if they are wrong.
 */
class CheckedValue extends Value
{
    private SkuCheck $skus;
    private QueryCheck $queries;

    public function __construct(
        Context $context,
        Registry $registry,
        ScopeConfigInterface $config,
        TypeListInterface $cacheTypeList,
        SkuCheck $skus,
        QueryCheck $queries,
        ?AbstractResource $resource = null,
        ?AbstractDb $resourceCollection = null,
        array $data = []
    ) {
        parent::__construct($context, $registry, $config, $cacheTypeList, $resource, $resourceCollection, $data);
        $this->skus = $skus;
        $this->queries = $queries;
    }

    public function beforeSave(): self
    {
        // A product that was deleted since must not keep the other settings from being saved.
        if ($this->isValueChanged()) {
            $checks = [
                'pinned' => [$this->skus, 'checkPinned'],
                'products' => [$this->skus, 'check'],
                'criteria' => [$this->queries, 'check'],
            ];
            try {
                $checks[basename($this->getPath())]((string) $this->getValue());
            } catch (LocalizedException $error) {
                // The settings page shows the message as HTML.
                $message = htmlspecialchars($error->getMessage(), ENT_NOQUOTES | ENT_SUBSTITUTE);
                throw new LocalizedException(new Phrase($message), $error);
            }
        }

        return parent::beforeSave();
    }
}
