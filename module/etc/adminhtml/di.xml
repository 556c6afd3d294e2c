<?xml version="1.0"?>
<config xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
        xsi:noNamespaceSchemaLocation="urn:magento:framework:ObjectManager/etc/config.xsd">
    <type name="Magento\Widget\Model\Widget\Instance">
        <plugin name="magemix_recommendations_check" type="Magemix\Recommendations\Plugin\CheckWidget"/>
    </type>
    <type name="Magento\Widget\Controller\Adminhtml\Widget\BuildWidget">
        <plugin name="magemix_recommendations_check" type="Magemix\Recommendations\Plugin\CheckWidget"/>
    </type>
</config>
