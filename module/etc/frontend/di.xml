<?xml version="1.0"?>
<config xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
        xsi:noNamespaceSchemaLocation="urn:magento:framework:ObjectManager/etc/config.xsd">
    <type name="Magento\Csp\Model\Collector\ConfigCollector">
        <plugin name="magemix_recommendations_sources" type="Magemix\Recommendations\Plugin\AllowSources"/>
    </type>
    <type name="Magento\Checkout\CustomerData\ItemPoolInterface">
        <plugin name="magemix_recommendations_sku" type="Magemix\Recommendations\Plugin\AddProductSku"/>
    </type>
</config>
