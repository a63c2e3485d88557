// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {ERC20Burnable} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Burnable.sol";
import {Multicall} from "@openzeppelin/contracts/utils/Multicall.sol";
import {SignerGrant} from "../shared/Signers.sol";
import {AuthorizedTransfers} from "./AuthorizedTransfers.sol";
import {SignatureMint} from "./SignatureMint.sol";
import {TokenBase} from "./TokenBase.sol";
import {WholeTokens} from "./WholeTokens.sol";

/// @notice The ready token: 18 decimals, burnable, minted by its owner or with vouchers, up to an optional cap.
/// Its holders can transfer, burn and approve by signing.
/// @dev `multicall` is not payable, so a voucher with a native price cannot be batched.
contract Token is TokenBase, ERC20Burnable, AuthorizedTransfers, SignatureMint, Multicall {
    uint256 private immutable _CAP;

    error SupplyCapExceeded(uint256 supply, uint256 cap);

    /// @param initialSupply Whole tokens, minted to `owner_`.
    /// @param cap_ Whole tokens, or zero for no cap.
    /// @param firstSigner A delegated signer from the start, with its budget in base units. A zero signer is none.
    constructor(
        string memory name_,
        string memory symbol_,
        uint256 initialSupply,
        uint256 cap_,
        address owner_,
        SignerGrant memory firstSigner
    ) TokenBase(name_, symbol_, 0) AuthorizedTransfers(name_, "1") Ownable(owner_) {
        _CAP = WholeTokens.toBaseUnits(cap_, decimals());
        _mintWholeTokens(owner_, initialSupply);
        if (firstSigner.signer != address(0)) _setSigner(firstSigner.signer, firstSigner.budget, firstSigner.expiry);
    }

    /// @notice Mints `amount` base units.
    function mint(address to, uint256 amount) public onlyOwner {
        _mint(to, amount);
    }

    /// @notice `mint`, by the name that thirdweb's clients call.
    function mintTo(address to, uint256 amount) external {
        mint(to, amount);
    }

    /// @notice The most base units that can exist at once, or zero for no cap. Burning makes room again.
    function cap() external view returns (uint256) {
        return _CAP;
    }

    function _update(address from, address to, uint256 value) internal virtual override {
        super._update(from, to, value);
        if (_CAP != 0 && from == address(0) && totalSupply() > _CAP) revert SupplyCapExceeded(totalSupply(), _CAP);
    }

    function _mintableSupply() internal view virtual override returns (uint256) {
        return _CAP == 0 ? super._mintableSupply() : _CAP - totalSupply();
    }
}
