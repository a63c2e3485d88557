// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {Rights} from "../../shared/Rights.sol";
import {SigningDomain} from "../../shared/SigningDomain.sol";
import {SignatureMint} from "../../token/SignatureMint.sol";
import {IInstallationCallback, Module} from "../Module.sol";
import {ITokenCore} from "../TokenCallbacks.sol";

/// @notice Gives a modular token the vouchers and delegated signers of an ordinary one, from the same mixin.
/// @dev Stored at erc7201:countersign.VoucherModule. The mixin's own ERC-20 and owner lie unused there, since the
/// overrides below lead to the core's. Spent vouchers stay spent through an uninstall, and signers stay too.
contract VoucherModule
    layout at 0x7cb2c320e258a3397e98d0f7b27160763d41504245cac914d1d16f7afae0c500
    is SignatureMint, Module, IInstallationCallback
{
    /// @dev The owner of this contract's own storage, which nobody uses.
    address private constant NOBODY = address(0xdEaD);
    address private immutable _SELF = address(this);

    error OwnerNeedsNoGrant(address owner);

    // solhint-disable-next-line no-empty-blocks
    constructor() ERC20("", "") SigningDomain("", "") Ownable(NOBODY) {}

    function onInstall(bytes calldata) external {
        (_domainName, _domainVersion) = (this.name(), "1");
        if (primarySaleRecipient() == address(0)) _setPrimarySaleRecipient(owner());
    }

    // solhint-disable-next-line no-empty-blocks
    function onUninstall(bytes calldata) external {}

    function getModuleConfig() external pure override returns (ModuleConfig memory config) {
        bytes4[8] memory selectors = [
            this.mintWithSignature.selector,
            this.verify.selector,
            this.setSigner.selector,
            this.signerOf.selector,
            this.cancelVoucher.selector,
            this.isVoucherSpent.selector,
            this.setPrimarySaleRecipient.selector,
            this.primarySaleRecipient.selector
        ];
        config.registerInstallationCallback = true;
        config.requiredInterfaces = new bytes4[](1);
        config.requiredInterfaces[0] = type(IERC20).interfaceId;
        config.fallbackFunctions = new FallbackFunction[](selectors.length);
        // The mixin itself keeps the owner's functions to the owner.
        for (uint256 i = 0; i < selectors.length; ++i) config.fallbackFunctions[i].selector = selectors[i];
    }

    function owner() public view override returns (address) {
        return _isInCore() ? ITokenCore(address(this)).owner() : NOBODY;
    }

    function totalSupply() public view override returns (uint256) {
        return _isInCore() ? this.totalSupply() : 0;
    }

    function balanceOf(address account) public view override returns (uint256) {
        return _isInCore() ? this.balanceOf(account) : 0;
    }

    /// @dev Within a core, only minting leads here.
    function _update(address, address to, uint256 value) internal override {
        ITokenCore(address(this)).mint(to, value);
    }

    /// @dev The core changes owners without telling its modules, so the owner is looked up and never stored.
    function _rightsOf(address account) internal view override returns (Rights) {
        return account == owner() && account != address(0) ? _rights[account].asOwner() : _rights[account];
    }

    /// @dev A grant to the owner would outlast its ownership.
    function _setSigner(address signer, uint256 budget, uint256 expiry) internal override {
        if (signer == owner() && expiry != 0) revert OwnerNeedsNoGrant(signer);
        super._setSigner(signer, budget, expiry);
    }

    function _domainNameAndVersionMayChange() internal pure override returns (bool) {
        return true;
    }

    function _isInCore() private view returns (bool) {
        return address(this) != _SELF && address(this).code.length != 0;
    }
}
